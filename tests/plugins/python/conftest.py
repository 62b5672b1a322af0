import numpy as np
import pytest

import eostar


@pytest.fixture(scope="session")
def sly() -> eostar.Barotrope:
    return eostar.load("sly")


@pytest.fixture(scope="session")
def table() -> eostar.Table:
    axes = {
        "t": np.geomspace(0.5, 50, 16),
        "nb": np.geomspace(0.1, 1.6, 24),
        "yq": np.linspace(0.01, 0.5, 15),
    }
    return eostar.generate_table("sly4", **axes)


@pytest.fixture(scope="session")
def table_folder(table: eostar.Table, tmp_path_factory: pytest.TempPathFactory) -> str:
    folder = tmp_path_factory.mktemp("table")
    table.save(folder)
    return str(folder)
