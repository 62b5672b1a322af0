"""A running `eostar serve`, and the commands that it shows."""

import http.client
import json
import os
import re
import subprocess
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from email.message import Message
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

PROGRAM = Path(os.environ["EOSTAR_PROGRAM"])
# It means something in HTML, a shell, a spreadsheet, a header and a list of options.
ODD_NAME = "-=1+1 <img src=x onerror=alert(1)> \"a\" 'b' $(c) é\r\nSet-Cookie: d"
GRID = {"eos": "hot", "t": "1,10", "nb": "0.1:1.5:12:log", "yq": "0.3", "quantities": "p,cs2,Y_p"}


def shell(line: str, folder: Path) -> str:
    """The output of a line as a user would paste it."""
    environment = os.environ | {"PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
    return subprocess.check_output(line, shell=True, cwd=folder, env=environment).decode()


@dataclass
class Answer:
    status: int
    headers: Message
    body: bytes

    def json(self) -> dict[str, Any]:
        return json.loads(self.body)


@dataclass
class Server:
    port: int

    def send(self, target: str, headers: dict[str, str] | None = None, method: str = "GET") -> Answer:
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)) as connection:
            connection.request(method, target, headers=headers or {})
            response = connection.getresponse()
            return Answer(response.status, response.headers, response.read())

    def get(self, route: str, **parameters: object) -> Answer:
        """A parameter that is None is left out."""
        given = {name: value for name, value in parameters.items() if value is not None}
        return self.send(f"/{route}?{urlencode(given, doseq=True)}")

    def result(self, route: str, **parameters: object) -> Answer:
        answer = self.get(route, **parameters)
        assert answer.status == 200, answer.body
        return answer


@contextmanager
def serve(folder: Path, scratch: Path) -> Iterator[Server]:
    words = [PROGRAM, "serve", "--port", "0"]
    environment = os.environ | {"TMPDIR": str(scratch)}
    with subprocess.Popen(words, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield Server(int(re.search(r"http://127\.0\.0\.1:(\d+)/", process.stdout.readline())[1]))
        finally:
            process.terminate()
    assert process.returncode == 0
