"""Whom the server answers, what it reads, and how much."""

import os
import shutil
import socket
import subprocess
from pathlib import Path

import pytest

from serving import PROGRAM, Server, serve


def test_it_listens_on_loopback_only(server: Server) -> None:
    lines = [
        line.split() for file in Path("/proc/net").glob("tcp*") for line in file.read_text().splitlines()
    ]
    listening = [line[1] for line in lines if line[3] == "0A" and line[1].endswith(f":{server.port:04X}")]
    assert listening == [f"0100007F:{server.port:04X}"]


@pytest.mark.parametrize(
    ("header", "value", "status"),
    [
        ("Host", "localhost:{}", 200),
        ("Host", "other.example:{}", 403),
        ("Host", "localhost:{}.other.example", 403),
        ("Host", "", 403),
        ("Origin", "http://127.0.0.1:{}", 200),
        ("Origin", "http://127.0.0.1:1", 403),
        ("Origin", "http://other.example", 403),
        ("Origin", "null", 403),
        ("Sec-Fetch-Site", "cross-site", 403),
    ],
)
def test_it_answers_only_its_own_page(server: Server, header: str, value: str, status: int) -> None:
    assert server.send("/list", {header: value.format(server.port)}).status == status


@pytest.mark.parametrize(
    "name",
    [
        "../served-not/cold",
        "{}-not/cold",
        "linked-folder/cold",
        "linked.dat",
        "linked-part",
        "linked-part/eos.nb",
        ".hidden",
    ],
)
def test_it_reads_nothing_outside(server: Server, folder: Path, name: str) -> None:
    name = name.format(folder)
    assert (folder / name).exists()
    answers = [
        server.get("list", eos=name),
        server.get("eval", eos=name, nb=0.2, quantities="p", download="eos.table"),
        server.get("mr", eos=name),
        server.get("mr", eos="pp-h4", crust=name),
        server.get("export", eos=name, to="csv", download="file"),
        server.get("export", eos="pp-h4", crust=name, to="csv"),
    ]
    assert [answer.status for answer in answers] == [403] * len(answers)


def test_a_link_that_stays_inside_is_followed(server: Server) -> None:
    assert server.result("list", eos="inside").body == server.result("list", eos="cold").body


def test_a_table_as_the_folder_and_as_tmpdir(folder: Path, tmp_path: Path) -> None:
    shutil.copytree(folder / "cold", tmp_path, dirs_exist_ok=True)
    os.mkfifo(tmp_path / "pipe")
    before = tmp_path.stat().st_mtime_ns
    with serve(tmp_path, tmp_path) as server:
        assert server.result("list").json()["tables"] == [{"name": ".", "compose": True}]
        server.result("export", eos=".", to="lal", download="file")
        assert server.get("mr", eos="pipe").status == 403
    assert tmp_path.stat().st_mtime_ns == before


@pytest.mark.parametrize(
    ("start", "status"),
    [
        ("GET /" + "a" * 40_000, 414),
        ("GET / HTTP/1.1\r\nName: " + "a" * 40_000, 400),
        ("GET / HTTP/1.1\r\n" + "Name: a\r\n" * 5_000, 400),
        ("POST /eval HTTP/1.1\r\nHost: localhost:{}\r\nContent-Length: 99999999999\r\n\r\n", 413),
        ("POST /eval HTTP/1.1\r\nHost: localhost:{}\r\nTransfer-Encoding: chunked\r\n\r\n", 413),
    ],
    ids=["address", "header", "headers", "body", "chunks"],
)
def test_an_oversized_request_is_refused_before_its_end(server: Server, start: str, status: int) -> None:
    with socket.create_connection(("127.0.0.1", server.port), timeout=60) as connection:
        connection.sendall(start.format(server.port).encode())
        assert connection.recv(12) == f"HTTP/1.1 {status}".encode()


def test_other_methods_and_paths(server: Server) -> None:
    assert server.send("/list", method="DELETE").status == 405
    assert server.send("/cold/eos.thermo").status == 404
    assert "default-src 'none'" in server.send("/").headers["Content-Security-Policy"]


def test_it_says_why_it_cannot_start(server: Server, folder: Path) -> None:
    for words, cause in [
        ([folder, "--port", str(server.port)], "in use"),
        ([folder / "plain.dat"], "not a folder"),
    ]:
        ended = subprocess.run([PROGRAM, "serve", *words], capture_output=True, text=True, timeout=60)
        assert ended.returncode == 2
        assert cause in ended.stderr
