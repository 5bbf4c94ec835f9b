// Usage: native ENGINE FOLDER. For each line of keys, prints the milliseconds that each key took.
// A key's work is to take it in and to fetch the texts of the first page of candidates.
#include <libime/core/userlanguagemodel.h>
#include <libime/pinyin/pinyincontext.h>
#include <libime/pinyin/pinyindictionary.h>
#include <libime/pinyin/pinyinime.h>
#include <pinyin.h>
#include <rime_api.h>

#include <chrono>
#include <iostream>

constexpr size_t PAGE_SIZE = 5;
using Page = std::vector<std::string>;

struct Libime {
  libime::PinyinIME ime{std::make_unique<libime::PinyinDictionary>(),
                        std::make_unique<libime::UserLanguageModel>(LIBRARIES "/libime/zh_CN.lm")};
  libime::PinyinContext context{&ime};

  // The settings are those that fcitx5 starts with.
  Libime(const char *) {
    using enum libime::PinyinFuzzyFlag;
    ime.setFuzzyFlags({CommonTypo, Inner, InnerShort, PartialFinal, VE_UE});
    ime.setScoreFilter(1);
    ime.setNBest(2);
    ime.dict()->load(0, "/usr/share/libime/sc.dict", libime::PinyinDictFormat::Binary);
  }
  void drop() { context.clear(); }
  Page press(char key) {
    context.type(std::string(1, key));
    Page page;
    for (size_t n = 0; n < std::min(PAGE_SIZE, context.candidates().size()); ++n)
      page.push_back(context.candidates()[n].toString());
    return page;
  }
};

struct Libpinyin {
  pinyin_instance_t *instance;
  std::string keys;

  Libpinyin(const char *folder) {
    auto context = pinyin_init(LIBRARIES "/libpinyin/data", folder);
    pinyin_set_options(context, 0u | DYNAMIC_ADJUST | PINYIN_CORRECT_ALL | PINYIN_INCOMPLETE |
                                    USE_DIVIDED_TABLE | USE_RESPLIT_TABLE);
    instance = pinyin_alloc_instance(context);
  }
  void drop() {
    keys.clear();
    pinyin_reset(instance);
  }
  Page press(char key) {
    pinyin_parse_more_full_pinyins(instance, (keys += key).c_str());
    pinyin_guess_sentence(instance);
    pinyin_guess_candidates(instance, 0, SORT_BY_PHRASE_LENGTH_AND_PINYIN_LENGTH_AND_FREQUENCY);
    guint found;
    pinyin_get_n_candidate(instance, &found);
    Page page;
    while (page.size() < std::min<size_t>(PAGE_SIZE, found)) {
      lookup_candidate_t *candidate;
      const gchar *text;
      pinyin_get_candidate(instance, page.size(), &candidate);
      pinyin_get_candidate_string(instance, candidate, &text);
      page.push_back(text);
    }
    return page;
  }
};

struct Rime {
  RimeApi &api = *rime_get_api();
  RimeSessionId session;

  Rime(const char *folder) {
    RIME_STRUCT(RimeTraits, traits);
    traits.user_data_dir = folder;
    traits.shared_data_dir = "/usr/share/rime-data";
    traits.app_name = "rime.bench";  // Without a name it ignores the level, and logs every key.
    traits.min_log_level = 3;
    api.setup(&traits);
    api.initialize(&traits);
    session = api.create_session();
    api.select_schema(session, "luna_pinyin_simp");
  }
  void drop() { api.clear_composition(session); }
  Page press(char key) {
    api.process_key(session, key, 0);
    RIME_STRUCT(RimeContext, context);
    api.get_context(session, &context);
    Page page;
    for (int n = 0; n < context.menu.num_candidates; ++n)
      page.push_back(context.menu.candidates[n].text);
    api.free_context(&context);
    return page;
  }
};

template <class Engine> int run(const char *folder) {
  using Clock = std::chrono::steady_clock;
  Engine engine(folder);
  if (engine.press('n').empty()) return 1;  // Its data is missing, and times would mean nothing.
  std::string line;
  while (engine.drop(), std::cin >> line) {
    for (char key : line) {
      const auto before = Clock::now();
      engine.press(key);
      std::cout << std::chrono::duration<double, std::milli>(Clock::now() - before).count() << ' ';
    }
    std::cout << std::endl;
  }
  return 0;
}

int main(int, char **arguments) {
  const std::string name = arguments[1];
  const auto engine = name == "libime" ? run<Libime> : name == "RIME" ? run<Rime> : run<Libpinyin>;
  return engine(arguments[2]);
}
