"""Every change of ranking must show in results.tsv, whether it is for better or for worse."""

from measure import ranking


def test_the_committed_results_are_current():
    committed = ranking.RESULTS.read_text("utf-8").splitlines()
    advice = "Run `python3 build/tasks.py ranking`, read the diff, and commit it."
    assert list(ranking.results()) == committed, advice
