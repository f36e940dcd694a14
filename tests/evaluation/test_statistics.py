import numpy as np
import pytest
from scipy import optimize, stats

from rambo.errors import InputError
from rambo.evaluation.comparison import compare_agents, compare_batches
from rambo.evaluation.factors import swept_factors, varied_factors
from rambo.evaluation.statistics import mcnemar, paired_interval, wilson
from rambo.evaluation.summary import summarise, worst_first
from tests.trials import saved, trial


def scipy_wilson(won, count):
    return pytest.approx(tuple(stats.binomtest(won, count).proportion_ci(method="wilson")))


@pytest.mark.parametrize(("won", "count"), [(0, 1), (1, 1), (0, 50), (7, 20), (199, 200), (200, 200)])
def test_wilson_matches_scipy(won, count):
    assert wilson(won / count, count) == scipy_wilson(won, count)


@pytest.mark.parametrize(("a", "b"), [(0, 1), (0, 6), (3, 3), (12, 4), (1500, 1400)])
def test_mcnemar_is_a_binomial_test_of_the_discordant_pairs(a, b):
    assert mcnemar(a, b) == pytest.approx(stats.binomtest(a, a + b).pvalue)


@pytest.mark.parametrize(("a", "b", "pairs"), [(0, 0, 20), (0, 6, 50), (12, 4, 100), (3, 7, 10)])
def test_at_each_end_of_the_paired_interval_pearsons_test_is_just_significant(a, b, pairs):
    counts = np.array([a, b, pairs - a - b])
    for difference in paired_interval(a, b, pairs):

        def chances(only_a, difference=difference):
            return np.array([only_a, only_a + difference, 1 - 2 * only_a - difference])

        bounds = max(0, -difference), (1 - difference) / 2
        best = optimize.minimize_scalar(lambda x: -counts @ np.log(chances(x)), bounds=bounds, options={"xatol": 1e-10})
        assert stats.chisquare(counts, pairs * chances(best.x)).statistic == pytest.approx(
            stats.chi2.ppf(0.95, 1), 1e-4
        )


def test_the_extremes_of_a_paired_comparison():
    assert (mcnemar(0, 0), paired_interval(0, 5, 5)[1], paired_interval(5, 0, 5)[0]) == (1, 1, -1)


def test_errors_stay_in_both_counts_and_hopeless_trials_in_one(tmp_path):
    trials = [
        *(trial(f"won {k}", True, finish_time_s=k) for k in range(1, 6)),
        trial("hopeless", False, cause="unreachable", within_reach=False),
        trial("late", False),
        trial("crashed", False, cause="error", within_reach=None, diodes_lit=0),
    ]
    summary = summarise(saved(tmp_path, trials))
    assert (summary.interval, summary.within_reach.interval) == (scipy_wilson(5, 8), scipy_wilson(5, 7))
    assert {cause for cause, count in summary.causes.items() if count} == {"unreachable", "out_of_time", "error"}
    assert summary.diodes_lit_share == 12 / 16
    times = summary.quantiles["finish_time_s"]
    assert (times.count, times.min, times.p25, times.median, times.p95) == (5, 1, 2, 3, pytest.approx(4.8))
    assert [each.name for each in worst_first(trials)[:4]] == ["crashed", "late", "hopeless", "won 5"]


def test_repeating_the_same_cases_does_not_narrow_the_interval(tmp_path):
    summary = summarise(saved(tmp_path, [trial(f"c{k}", k < 7, {"x": x}) for k in range(10) for x in (1, 2, 3)]))
    assert (summary.trials, summary.interval) == (30, scipy_wilson(7, 10))
    assert [(cell.cell["x"], cell.successes) for cell in summary.cells] == [(1, 7), (2, 7), (3, 7)]


def test_success_is_binned_by_a_vectors_length_and_split_by_swept_values():
    trials = [
        trial(f"c{k}", k < 16 * x, {"x": x}, {"spin": [0.6 * k, 0, -0.8 * k], "fixed": 1})
        for k in range(32)
        for x in (1, 2)
    ]
    (spin,), (x,) = varied_factors(trials), swept_factors(trials)
    assert [(p.span, p.rate.success_rate) for p in spin.lines["x=1"]] == [((k, k + 7), k < 16) for k in (0, 8, 16, 24)]
    assert [(p.level, p.rate.successes) for p in x.lines[""]] == [(1, 16), (2, 32)]


def test_batches_are_paired_by_case_at_each_swept_value(tmp_path):
    a = saved(tmp_path / "a", [trial(f"c{k}", k < 4, {"x": x}) for k in range(10) for x in (1, 2)])
    b = saved(tmp_path / "b", [trial(f"c{k}", 0 < k < 5 * x, {"x": x}) for k in range(11, -1, -1) for x in (2, 1, 3)])
    one, two = compare_batches(a, b)
    assert (one.cell_b, one.pairs, one.unpaired, one.only_a, one.only_b) == ({"x": 1}, 10, 2, ["c0"], ["c4"])
    assert (two.difference, two.p_value) == (0.5, pytest.approx(stats.binomtest(1, 7).pvalue))
    assert two.interval[0] < 0.5 < two.interval[1]


def test_the_agents_of_one_batch_are_compared_with_its_first(tmp_path):
    batch = saved(tmp_path, [trial("c", name == "q", {"x": x, "agent": name}) for x in (1, 2) for name in "pqr"])
    found = [(each.cell_a, each.cell_b, each.difference) for each in compare_agents(batch)]
    assert found == [({"x": x, "agent": "p"}, {"x": x, "agent": n}, n == "q") for x in (1, 2) for n in "qr"]


@pytest.mark.parametrize(("other", "words"), [(trial("c", True, seed=1), "same seed"), (trial("d", True), "in common")])
def test_batches_of_other_draws_are_not_paired(tmp_path, other, words):
    with pytest.raises(InputError, match=words):
        compare_batches(saved(tmp_path / "a", [trial("c", True)]), saved(tmp_path / "b", [other]))
