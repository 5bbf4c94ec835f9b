import assert from "node:assert/strict";
import { test } from "node:test";
import { regionOf, reword } from "./wording";

test("a language tag names its region", () => {
  for (const tag of ["zh-TW", "zh-tw", "zh-Hant", "zh-Hant-TW", "cmn-Hant"]) {
    assert.equal(regionOf(tag), "taiwan", tag);
  }
  for (const tag of ["zh-HK", "zh-Hant-HK", "zh-MO", "yue", "yue-Hant", "zh-yue"]) {
    assert.equal(regionOf(tag), "hongkong", tag);
  }
  for (const tag of ["zh", "zh-CN", "zh-Hans-HK", "yue-Hans", "yue-CN", "en-HK", ""]) {
    assert.equal(regionOf(tag), undefined, tag);
  }
});

test("the longest phrase is replaced, and the user's own text stays", () => {
  const wording = new Map(
    Object.entries({ 已删除: "已刪除", 设置: "設定", 设置与词库: "設定與詞庫" }),
  );
  assert.equal(reword("设置与词库 1：设置", wording), "設定與詞庫 1：設定");
  assert.equal(reword("已删除 设置𠮷", wording, "Removed 设置𠮷"), "已刪除 设置𠮷");
});
