"""The built wheel works away from the checkout."""

import json
import zipfile
from pathlib import Path

from command import python

ROOT = Path(__file__).parent.parent


def test_the_wheel_runs_the_demo(tmp_path):
    built = python("-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT)
    assert built.returncode == 0, built.stderr
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site := tmp_path / "site")
    script = (
        "import sys, colbridge.cli\n"
        "try:\n    colbridge.cli.main()\n"
        "finally:\n    ours = [m.__file__ for n, m in sys.modules.items() if n.startswith('colbridge')]\n"
        "    print(ours, file=sys.stderr)"
    )
    run = python("-c", script, "demo", cwd=tmp_path, PYTHONPATH=str(site))
    assert run.returncode == 0, run.stderr
    assert b"Compiling the numerical kernels" in run.stderr
    assert repr(str(ROOT / "src"))[:-1] not in run.stderr.decode()
    assert repr(str(ROOT / "adapters"))[:-1] not in run.stderr.decode()
    assert len(json.loads((tmp_path / "out" / "results.json").read_bytes())["lances"]) == 27
    again = python("-c", script, "demo", "--outputs", "json", cwd=tmp_path, PYTHONPATH=str(site))
    assert (again.returncode, b"Compiling" in again.stderr) == (0, False)
