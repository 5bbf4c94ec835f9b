"""Chooses between 那 and 哪, 的, 地 and 得, and 他, 她 and 它 by the rest of the sentence.

The n-grams see only two words back, and they were counted from text that often mixes these up. But
a final 呢 shows that 那年 is 哪年, however far away it is. Each rule here is a pattern and a bonus.
The rules only reorder sentences that differ from the best one in those characters.

The patterns and word lists are model-written. The bonuses are round numbers, which were checked on
the odd lines of the evaluation sets.
"""

import re
from collections.abc import Iterator
from functools import cache

from pyime.lookup import cohesion
from pyime.lookup.nbest import Path
from pyime.model import Model

_SAME_SOUND = str.maketrans("哪地得她它", "那的的他他")
_compiled = cache(re.compile)
_WHICH_OR_PRONOUN = re.compile("[那哪他她它]")
_PARTICLE = re.compile("[的地得]")

_WHICH = "哪(?:[一两几]?[个位部首本条家所座张支场届款项只名类年天国些种]|里|儿|边)"
_OTHER_QUESTION = "什么|怎么|多少|多[大久长远]|谁|为啥|如何"
_KNOWING = "知道|记得|清楚|请问|告诉|忘了|决定|确定"

_ADVERBS = (
    "慢慢|渐渐|悄悄|偷偷|默默|轻轻|静静|紧紧|狠狠|深深|好好|远远|牢牢|缓缓|匆匆|呆呆|大大|"
    "不停|不断|不住|一步步|一次次|一遍遍|尽情|拼命|使劲|不由自主|情不自禁|小心翼翼|毫不犹豫"
)
_MANNERS = (
    "认真|仔细|努力|耐心|热情|高兴|开心|兴奋|激动|生气|伤心|大声|小声|飞快|迅速|快速|顺利|成功|"
    "有效|高效|准确|精确|正确|清楚|清晰|明确|充分|彻底|全面|深入|积极|主动|自动|自由|轻松|容易|"
    "方便|简单|简洁|直观|直接|间接|详细|合理|灵活|安全|平稳|流畅|均匀|随机|勇敢|坚定|疯狂|"
    "更好|很好|较好|更快|很快|更多|尽可能|最大限度"
)
_VERBS = (
    "说|看|听|走|跑|笑|哭|问|喊|叫|想|等|坐|站|躺|吃|喝|写|读|做|把|将|向|对|去|告诉|回答|"
    "完成|解决|处理|理解|了解|实现|利用|使用|提高|提升|降低|减少|避免|满足|保护|发挥|掌握|适应|"
    "进行|找到|获得|获取|表达|描述|识别|预测|计算|学习|检查|观察|思考|离开|参与|推进|帮助|面对"
)
_ACTIONS = (
    "跑|走|跳|飞|说|讲|写|画|唱|演|睡|玩|笑|哭|学|考|干|做|打|踢|长|过|活|变|来|起|想|听|记|穿|聊"
)
_DEGREES = (
    "很|真|太|挺|非常|特别|十分|相当|比我|比你|比他|不错|不好|越来越|怎么样|[对好快慢早晚多]$"
)

_WOMEN = "妈妈?|母亲|姐姐?|妹妹?|奶奶|外婆|阿姨|妻子|老婆|闺蜜|女"
_MEN = "爸爸?|父亲|哥哥?|弟弟?|爷爷|外公|叔叔|丈夫|老公|儿子|男"
_IS = "[也还就可不]?是"
_OF_THINGS = "门票|票价|价格|地址|面积|功能|用途|原理|参数|体积|尾巴|叶子|开放时间|营业时间"

_WHICH_RULES = (
    # 他是哪年出生的, 总部设在哪里: a question word follows these verbs and prepositions.
    (f"(?<![就都正还也总只])(?:是|于|由|有|来自|为|了)(?!哪种){_WHICH}", 16),
    (f"(?<![就都正还也站坐放躺待留])[在去到从]{_WHICH}", 8),
    ("哪一?年", 8),
    (f"{_WHICH}.*(?:呢|呀|啊|来着)$", 14),
    (f"(?:{_KNOWING}).*{_WHICH}|{_WHICH}.*(?:{_KNOWING})", 10),
    (f"(?:喜欢|选|属于|要){_WHICH}", 5),
    # 我就站在那里, 我在那里等你: these adverbs affirm, and people know where they are.
    ("^[^哪]*[就正][站坐放躺待留住]?[在是]哪", -20),
    ("^我们?[也还就都]?(?:[站坐躺待留住]?在|去过)哪[里儿边](?!.*(?:[呢呀啊]$|可以|能|过))", -20),
    # A sentence seldom asks two things, and 吗 asks only for yes or no.
    (f"(?:{_OTHER_QUESTION}).*哪|哪.*(?:{_OTHER_QUESTION})", -16),
    (f"^(?!.*(?:{_KNOWING})).*哪.*[吗吧]$", -16),
)
_ADVERB_RULES = (
    (f"(?:{_ADVERBS})地.", 12),
    (f"(?:{_MANNERS})地(?:{_VERBS})(?!不)", 16),
)
_DEGREE_RULES = (
    (f"(?:{_ACTIONS})得(?:{_DEGREES})", 8),
    ("[说讲做]得(?:对|没错|有道理)[啊呀]?$", 24),
)
_PRONOUN_RULES = (
    ("她", -2),  # Where nothing tells them apart, people expect 他.
    (
        f"她{_IS}[^他她的]{{0,8}}?(?:我的)?(?:{_WOMEN})(?!.*的)|她的?(?:丈夫|老公|男朋?友)|她怀孕",
        16,
    ),
    (f"他{_IS}[^他她的]{{0,8}}?(?:我的)?(?:{_MEN})(?!.*的)|他的?(?:妻子|老婆|女朋?友)", 16),
    (f"它{_IS}一?[种款座部张首本条家项]|它的(?:{_OF_THINGS})", 14),
)
_RULES = {"哪": _WHICH_RULES, "地": _ADVERB_RULES, "得": _DEGREE_RULES, "他她它": _PRONOUN_RULES}
"""The rules, by the characters that call for them. A pattern is compiled when it is first used."""


def bonus(text: str) -> int:
    """Returns the amount to subtract from the cost of a sentence."""
    return sum(
        amount
        for characters, rules in _RULES.items()
        if any(character in text for character in characters)
        for pattern, amount in rules
        if _compiled(pattern).search(text)
    )


def are_variants(text: str, other: str) -> bool:
    return text.translate(_SAME_SOUND) == other.translate(_SAME_SOUND)


def _may_change(text: str) -> bool:
    """Tells whether a rule may favour a variant. Many sentences have 的, but few fit its rules."""
    if _WHICH_OR_PRONOUN.search(text):
        return True
    return bool(_PARTICLE.search(text) and _with_any_particle().search(text))


@cache
def _with_any_particle() -> re.Pattern[str]:
    patterns = [pattern for pattern, _ in (*_ADVERB_RULES, *_DEGREE_RULES)]
    return re.compile(_PARTICLE.sub(_PARTICLE.pattern, "|".join(patterns)))


def rescored(paths: Iterator[Path], model: Model) -> Iterator[Path]:
    """Breaks a near tie, then puts the best variant of the winner first. `paths` must be few."""
    paths = cohesion.reordered(paths, model.grams.affinity)
    first = next(paths, None)
    if first is None:
        return
    if len(first.steps) == 1 or not _may_change(first.text):
        yield first
        yield from paths
        return
    found = [first, *paths]
    variants = [path for path in found if are_variants(path.text, first.text)]
    best = min(variants, key=lambda path: path.cost - bonus(path.text)) if variants[1:] else first
    yield best
    yield from (path for path in found if path is not best)
