import { say } from "../../language";

/** The Chinese message for each of the engine's codes. The engine itself gives the English one. */
const CHINESE: Record<string, string> = {
  malformed: "这一行不符合该格式",
  heading: "这是标题或表头",
  garbled: "文字是乱码，文件的编码不对，或曾以错误的编码保存",
  markup: "文字含有 HTML 或其他标记",
  "not-a-word": "不是一个词：含有括号、分隔符或其他栏的内容",
  "bad-bopomofo": "注音有误",
  "bad-jyutping": "粤拼有误",
  jyutping: "读音是粤拼，应放入粤语词库",
  pinyin: "读音是拼音，应放入普通话词库",
  "other-code": "编码是缩写或五笔等其他方案，不是拼音",
  "wrong-reading": "读音与文字不符",
  "too-long": "文字太长",
  "bad-text": "文字为空，或含有控制字符",
  "bad-count": "词频不是数字",
  "bad-pinyin": "拼音有误",
  mismatch: "音节数与字数不符",
  "no-reading": "没有给出拼音，也查不到读音",
  "bad-shortcut": "缩写须为 1 至 32 个英文字母",
  "bad-position": "位置须在 1 至 99 之间",
  deleted: "已被标记为删除或停用",
  dynamic: "不支持含日期、时间变量的短语",
  "other-language": "属于其他语言",
  "other-column": "这一栏也是词语，但只能读取一栏；可加表头指明",
  "other-file": "引用了另一个词库，请单独导入",
  storageUnavailable: "浏览器无法保存。可能是磁盘已满、网站数据被禁用，或存储正被其他标签页占用",
  storageNewer: "词库由较新的版本保存，请刷新页面",
};

export function causeOf(code: string | undefined, english: string): string {
  return say([english, CHINESE[code ?? ""] ?? english]);
}
