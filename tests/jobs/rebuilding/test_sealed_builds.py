"""A build depends on its inputs alone: it opens no connection, reads no stray file, and repeats byte for byte."""

import json
import os
import socket
import subprocess
import sys

import pytest
from stations import ROOT, SPLIT_CASE, changed

from reportgen.render.pdf.printing import render_pdf

# Python's audit hook sees every file and socket that the program and its libraries ask for.
WATCHED_BUILD = """
import json, sys
events = []
sys.addaudithook(lambda name, given: name in ("open", "socket.connect", "socket.getaddrinfo") and
                 events.append((name, str(given[0]))))
import reportgen
reportgen.write_documents(reportgen.calculate(reportgen.load("station.yaml")), "build/station")
print(json.dumps(events))
"""


def start_build(folder, command, **environment):
    (folder / "style").mkdir(parents=True)
    (folder / "stray.css").write_text("p { color: red }", "utf-8")
    (folder / "pumps.csv").write_bytes(SPLIT_CASE.read_bytes())
    (folder / "style" / "base.html").write_text(
        '{% extends "base.html" %}{% block footer %}Ours{% endblock %}', "utf-8"
    )
    keys = changed({"pumps.catalog": "pumps.csv", "project.templates": "style", "project.client": "กรมน้ำ"})
    (folder / "station.yaml").write_text(json.dumps(keys), "utf-8")
    return subprocess.Popen(
        [sys.executable, *command], cwd=folder, env=os.environ | environment, stdout=subprocess.PIPE
    )


def test_a_build_is_sealed_and_repeats(tmp_path):
    here, there = tmp_path / "one", tmp_path / "two" / "deeper"
    watched = start_build(here, ["-c", WATCHED_BUILD], PYTHONHASHSEED="1", TZ="UTC", LC_ALL="C")
    command = start_build(there, ["-m", "reportgen", "build", "station.yaml"], PYTHONHASHSEED="2", TZ="Asia/Bangkok")
    events = json.loads(watched.communicate()[0])
    assert command.communicate()[0] and command.returncode == 0
    one, two = (
        {path.name: path.read_bytes() for path in (each / "build" / "station").iterdir()} for each in (here, there)
    )
    assert len(one) == len(two) == 7
    assert [name for name in one if one[name] != two[name]] == []

    assert {name for name, _ in events} == {"open"}
    opened = {(here / path).resolve() for _, path in events if not path.isdigit()}
    inputs = {path for path in opened if path.is_relative_to(tmp_path) and not path.is_relative_to(here / "build")}
    assert inputs == {here / "station.yaml", here / "pumps.csv", here / "style" / "base.html"}
    assert ROOT / "templates" / "print.css" in opened


def test_the_typesetter_follows_no_link():
    picture = ROOT / "docs" / "summary-page.png"
    with socket.create_server(("127.0.0.1", 0)) as server:
        pdf = render_pdf(f'<img src="http://127.0.0.1:{server.getsockname()[1]}/a.png"><img src="{picture.as_uri()}">')
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert len(pdf) < picture.stat().st_size / 10
