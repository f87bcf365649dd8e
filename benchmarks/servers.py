"""An installation made of throw-away processes: PostgreSQL, Redis, gunicorn and Celery workers, each free to stop."""

import os
import pwd
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO
from urllib.request import urlopen

from redis import Redis, RedisError

PROJECT = Path(__file__).parent.parent
PATIENCE = 180


def eventually(condition: Callable[[], object], patience: float = PATIENCE, pause: float = 0.1) -> None:
    deadline = time.monotonic() + patience
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(condition)
        time.sleep(pause)


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def postgres_program(name: str) -> str:
    """Debian keeps the server's programs off the path."""
    packaged = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"), key=lambda path: float(path.parts[-3]))
    return str(packaged[-1]) if packaged else name


class Postgres:
    def __init__(self, *settings: str) -> None:
        self.folder, self.port = Path(tempfile.mkdtemp(prefix="declara-postgres-")), free_port()
        self.url = f"postgres://declara@127.0.0.1:{self.port}/postgres"
        self.options = " ".join(f"-c {each}" for each in ("listen_addresses=127.0.0.1", *settings))
        # PostgreSQL refuses to run as root.
        self.user = "postgres" if os.geteuid() == 0 else None
        if self.user:
            os.chown(self.folder, pwd.getpwnam(self.user).pw_uid, -1)
        self.run("initdb", "-U", "declara", "-A", "trust", "-E", "UTF8", "--locale", "C.UTF-8", "--no-sync")
        self.start()

    def run(self, program: str, *arguments: str) -> None:
        command = [postgres_program(program), "-D", str(self.folder), *arguments]
        subprocess.run(command, user=self.user, cwd=self.folder, check=True, stdout=subprocess.DEVNULL)

    def start(self) -> None:
        options = f"-p {self.port} -k {self.folder} {self.options}"
        self.run("pg_ctl", "-l", str(self.folder / "log"), "-o", options, "-w", "start")

    def crash(self) -> None:
        self.run("pg_ctl", "-m", "immediate", "stop")

    def remove(self) -> None:
        with suppress(subprocess.CalledProcessError):
            self.crash()
        shutil.rmtree(self.folder)


class Process:
    def __init__(
        self, command: Sequence[str], environment: Mapping[str, str] | None = None, log: IO[str] | None = None
    ) -> None:
        self.process = subprocess.Popen(
            command, cwd=PROJECT, env=environment, stdout=subprocess.DEVNULL, stderr=log, process_group=0
        )

    def kill(self) -> None:
        """With its children, and with no chance to tidy up."""
        if self.process.returncode is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()


class Broker:
    def __init__(self) -> None:
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.client = Redis.from_url(self.url)
        self.start()

    def start(self) -> None:
        self.server = Process(["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""])
        eventually(self.answers)

    def answers(self) -> bool:
        with suppress(RedisError):
            return bool(self.client.ping())
        return False


class Installation:
    def __init__(self, *postgres_settings: str, log: IO[str] | None = None) -> None:
        self.log = log
        self.postgres, self.broker, self.processes = Postgres(*postgres_settings), Broker(), list[Process]()
        self.environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "config.settings",
            "DATABASE_URL": self.postgres.url,
            "REDIS_URL": self.broker.url,
        }

    def start(self, *arguments: str) -> Process:
        self.processes.append(Process([sys.executable, "-m", *arguments], self.environment, self.log))
        return self.processes[-1]

    def start_worker(self, concurrency: int = 1, options: Sequence[str] = (), niceness: int = 0) -> Process:
        quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat", "--loglevel", "ERROR"]
        name = ["--hostname", f"worker{len(self.processes)}"]
        command = ["celery", "--app", "config.celery", "worker", f"--concurrency={concurrency}"]
        worker = self.start(*command, *quiet, *name, *options)
        # Its children, forked later, inherit this.
        os.setpriority(os.PRIO_PGRP, worker.process.pid, os.getpriority(os.PRIO_PROCESS, 0) + niceness)
        return worker

    def start_web(self) -> Process:
        address = f"127.0.0.1:{free_port()}"
        self.site = f"http://{address}"
        server = self.start("gunicorn", "--config", "python:config.gunicorn", "--bind", address)
        eventually(self.is_healthy)
        return server

    def is_healthy(self) -> bool:
        with suppress(OSError):
            return urlopen(f"{self.site}/healthz").status == 200
        return False

    def remove(self) -> None:
        for process in (*self.processes, self.broker.server):
            process.kill()
        self.postgres.remove()
