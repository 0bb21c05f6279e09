"""Runs the `sage:` examples of the manual, and compares what they print."""

import doctest
import re
from pathlib import Path

import pytest
import sage.all
from sage.repl.preparse import preparse

DOCS = Path(__file__).resolve().parents[2] / "docs"
PAGES = sorted(page.name for page in DOCS.glob("*.md") if "\nsage: " in page.read_text())


def test_the_pages_are_found():
    assert {"mimc.md", "sage.md"} <= set(PAGES)


@pytest.mark.parametrize("page", PAGES)
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (DOCS / page).read_text()
    for pattern, replacement in (("sage: ", ">>> "), (r"\.\.\.\.:", "..."), ("```.*", "")):
        text = re.sub(f"^{pattern}", replacement, text, flags=re.MULTILINE)
    examples = doctest.DocTestParser().get_doctest(text, dict(vars(sage.all)), page, page, 0)
    for example in examples.examples:
        example.source = preparse(example.source)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    assert runner.run(examples) == (0, len(examples.examples))
