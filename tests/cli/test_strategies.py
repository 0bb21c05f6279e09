"""What the program says of its strategy, and what it does when memory is short."""

from pathlib import Path

from conftest import challenge, m5gb, m5gb_json

SYSTEM = "x,y,z\n0\nx^2+3*y*z-z+1, y^2-5*x*z+2, z^2+7*x*y-x-1\n"


def test_the_winner_can_be_run_alone():
    first = m5gb_json("basis", "-", "--order", "lex", text=SYSTEM)
    figures = first["statistics"]
    assert [attempt["strategy"] for attempt in figures["attempts"]
            if attempt["outcome"] == "won"] == [figures["strategy"]]
    assert all(attempt["reason"] for attempt in figures["attempts"])
    again = m5gb_json("basis", "-", "--order", "lex", "--strategy", figures["strategy"], "--seed",
                      figures["seed"], text=SYSTEM)
    assert again["basis"] == first["basis"]
    assert len(again["statistics"]["attempts"]) == 1
    assert again["statistics"]["seed"] == figures["seed"]


def test_a_strategy_that_cannot_run_is_refused_with_the_cause():
    assert "degrevlex already" in m5gb("basis", "-", "--strategy", "fglm", text=SYSTEM,
                                       code=2).stderr
    assert "hilbert" in m5gb("basis", "-", "--strategy", "fast", text=SYSTEM, code=2).stderr


def test_progress_and_guesses_name_the_strategy():
    Path("f").write_text(challenge(6, 8)[0])
    assert ": exact/direct/" in m5gb("basis", "f", "--progress").stderr
    figures = m5gb_json("solve", "f", "--guess", 1)["statistics"]
    assert figures["strategy"] and figures["attempts"] and figures["seed"]


def test_the_phases_keep_their_times_when_strategies_share_the_work():
    Path("f").write_text(challenge(12, 12)[0])
    figures = m5gb_json("basis", "f", "--order", "lex")["statistics"]
    assert sum(attempt["work"] > 0 for attempt in figures["attempts"]) > 1
    assert figures["counters"]["basis_microseconds"] > 0


def test_a_basis_that_cannot_fit_ends_with_the_memory_error():
    Path("f").write_text(challenge(22, 24)[0])
    said = m5gb("basis", "f", "--max-memory", "12M", "--progress", "--threads", 1, code=6).stderr
    assert "memory is short" in said and "memory limit" in said.splitlines()[-1]
