"""A whole production installation on loopback, for the fault tests and the load benchmark."""

import socket
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path

import psycopg

from tests.backends import Postgres, Redis, running
from tests.serving import script_output, serve
from tests.visitor import Visitor, production


class Installation:
    """Each server has a data folder of its own, as on separate hosts."""

    def __init__(self, folder, stack):
        self.folder, self.stack, self.servers = folder, stack, []
        self.postgres, self.redis = (stack.enter_context(running(kind)) for kind in (Postgres, Redis))
        # Bound and not listening: a mail server that is down.
        mail = stack.enter_context(socket.socket())
        mail.bind(("127.0.0.1", 0))
        self.variables = production(self.postgres.new_database(), self.redis.url, mail.getsockname()[1])
        self._connection = None

    def start(self, *options, **variables):
        folder = self.folder / f"host{len(self.servers)}"
        self.servers.append(self.stack.enter_context(serve(folder, *options, **self.variables | variables)))
        return self.servers[-1]

    def engineers(self, count, web):
        made = script_output("tests.seeding", count, home=self.folder / "seeding", **self.variables)
        return [Visitor(web.url, **keys, address=f"192.0.2.{number}") for number, keys in enumerate(made, 1)]

    def connect(self):
        return self.stack.enter_context(psycopg.connect(self.variables["DATABASE_URL"], autocommit=True))

    def start_postgres_again(self):
        self.postgres.start()
        self._connection = None

    def sql(self, statement, *values):
        """Gives the rows."""
        self._connection = self._connection or self.connect()
        cursor = self._connection.execute(statement, values or None)
        return cursor.fetchall() if cursor.description else []


@contextmanager
def installation():
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        yield Installation(Path(folder), stack)
