// Prints libime-jyutping's best sentence for each line of keys. It needs Debian's g++,
// libimejyutping-dev, libimecore-dev, libfcitx5utils-dev, libboost-dev, libime-data-jyutping
// and libime-data-jyutping-language-model.
#include <libime/core/userlanguagemodel.h>
#include <libime/jyutping/jyutpingcontext.h>
#include <libime/jyutping/jyutpingdictionary.h>
#include <libime/jyutping/jyutpingime.h>

#include <iostream>

int main() {
  using namespace libime::jyutping;
  auto model = libime::DefaultLanguageModelResolver::instance().languageModelFileForLanguage("zh_HK");
  if (!model) {
    std::cerr << "libime-data-jyutping-language-model is not installed\n";
    return 1;
  }
  JyutpingIME engine(std::make_unique<JyutpingDictionary>(),
                     std::make_unique<libime::UserLanguageModel>(model));
  engine.dict()->load(JyutpingDictionary::SystemDict, "/usr/share/libime/jyutping.dict",
                      JyutpingDictFormat::Binary);
  std::string keys;
  while (std::getline(std::cin, keys)) {
    JyutpingContext typing(&engine);
    typing.type(keys);
    std::cout << typing.sentence() << '\n';
  }
}
