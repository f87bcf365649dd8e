"""Run at each release, on SQLite: `./run test tests/deployment/store_release.py`. No other run collects it."""

import tomllib

from oversight.backups.saving import back_up
from tests.deployment.specimen import STORED, make_specimen


def test_store_this_release(transactional_db, settings, new_folder):
    settings.SECRET_KEY = "a throw-away key that protects fictional data only"
    version = tomllib.loads((settings.BASE_DIR / "pyproject.toml").read_text())["project"]["version"]
    new_folder()
    document = make_specimen()
    assert back_up(STORED / f"{version}.zip")["database"] == "sqlite"
    (STORED / f"{version}.json").write_text(document + "\n")
