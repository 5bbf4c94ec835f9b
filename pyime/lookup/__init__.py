"""From a syllable graph to words and sentences. Knows graphs and scores, never keys or pinyin."""
