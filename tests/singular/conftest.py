import os

import pytest

import singular


@pytest.fixture(autouse=True, scope="session")
def needs_singular():
    if not singular.program():
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("Singular is missing")


@pytest.fixture(scope="session")
def kernels():
    return singular.kernels()
