"""Clusters that cannot be used. Everything here listens on loopback, and is started by the test."""

import shutil
import subprocess
import sys

import pytest

from twinwidth.cluster import connection
from twinwidth.cluster.connection import Roster, connect, local_cluster

WORKER = """
import sys
from distributed.cli.dask_worker import main

class Without:
    def find_spec(self, name, *_):
        if name == sys.argv[1]:
            raise ModuleNotFoundError(f"No module named {name!r}")

sys.meta_path.insert(0, Without())
main([sys.argv[2], "--host", "127.0.0.1", "--nthreads", "1", "--no-nanny", "--no-dashboard",
      "--dashboard-address", "127.0.0.1:0"])
"""


@pytest.mark.parametrize(
    ("missing", "message"),
    [("twinwidth", "lacks twinwidth"), ("twinwidth.cluster", "has another version")],
)
def test_a_worker_that_joins_without_this_package_is_named(missing, message):
    with local_cluster(0) as cluster, connect(cluster.scheduler_address) as client:
        roster = Roster(client)
        with pytest.warns(UserWarning, match="no workers"):
            assert roster.threads() == {}
        command = [sys.executable, "-c", WORKER, missing, cluster.scheduler_address]
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as worker:
            try:
                client.wait_for_workers(1, timeout=120)
                with pytest.raises(ConnectionError, match=f"the worker at tcp://.* {message}"):
                    roster.threads()
            finally:
                worker.kill()


def another_commit():
    return connection.INSTALLED[0], "another hash"


def test_other_source_under_the_same_version_number_is_another_version(monkeypatch):
    with local_cluster(3) as cluster, connect(cluster.scheduler_address) as client:
        assert list(Roster(client).threads().values()) == [3]
        monkeypatch.setattr(connection, "installation", another_commit)
        with pytest.raises(ConnectionError, match=r"worker at .* has another version"):
            Roster(client).threads()
        refusal = pytest.raises(ConnectionError, match=r"scheduler at .* has another version")
        with refusal, connect(cluster.scheduler_address):
            pass


@pytest.mark.parametrize("certificates", [None, "missing.pem", "text.pem", "real.pem"])
def test_an_encrypted_address_that_cannot_be_used_gets_one_line(
    certificates, tmp_path, monkeypatch
):
    (tmp_path / "text.pem").write_text("no certificate")
    if certificates == "real.pem":  # but the scheduler does not encrypt
        if not shutil.which("openssl"):
            pytest.skip("needs openssl")
        request = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout -"
        made = subprocess.run(request.split(), capture_output=True, check=True)
        (tmp_path / certificates).write_bytes(made.stdout)
    for key in ("CA_FILE", "CLIENT__CERT") if certificates else ():
        monkeypatch.setenv(f"DASK_DISTRIBUTED__COMM__TLS__{key}", certificates)
    with local_cluster(0) as cluster:
        address = cluster.scheduler_address.replace("tcp", "tls")
        command = "twinwidth", "batch", "-", "-o", "out.csv", "--scheduler", address
        done = subprocess.run(
            [sys.executable, "-m", *command],
            input="Ch\n",
            capture_output=True,
            text=True,
            cwd=tmp_path,
        )
    assert done.returncode == (4 if certificates else 2)
    (line,) = done.stderr.splitlines()
    assert address in line and "certificates" in line
