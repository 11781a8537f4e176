"""What the server needs from the network."""

import asyncio
import json
import re
import sys
import urllib.request
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from bokeh.util.token import generate_jwt_token, generate_session_id
from playwright.sync_api import expect
from tornado.websocket import websocket_connect

from explorer.model import link
from tests import driving


@pytest.fixture(scope="module")
def classroom(tmp_path_factory):
    log = tmp_path_factory.mktemp("classroom") / "log"
    command = [sys.executable, "-m", "explorer.cli", "serve", "--classroom=LocalHost"]
    with driving.serving(log, command=command) as (address, _):
        yield address.replace("127.0.0.1", "localhost"), log


@pytest.mark.long
def test_a_classroom_that_nobody_else_can_reach_gets_a_warning(classroom):
    assert "no other machine can reach" in classroom[1].read_text()


@pytest.mark.long
def test_a_classroom_named_with_capitals_opens(classroom, browser):
    tab = driving.Tab(browser, classroom[0]).open()
    assert tab.complaints == []
    tab.context.close()


async def document_by_websocket(address):
    token = generate_jwt_token(generate_session_id())
    socket = await websocket_connect(
        address.replace("http", "ws") + "/ws", subprotocols=["bokeh", token]
    )
    await socket.read_message()  # the server speaks first
    for part in ({"msgid": "1", "msgtype": "PULL-DOC-REQ"}, {}, {}):
        await socket.write_message(json.dumps(part))
    while '"roots"' not in (answer := await socket.read_message()):
        pass
    socket.close()
    return answer


@pytest.mark.long
def test_a_session_begun_by_its_websocket_names_no_cdn(classroom):
    with ThreadPoolExecutor(1) as pool:  # Playwright has this thread's event loop
        document = pool.submit(asyncio.run, document_by_websocket(classroom[0])).result()
    sheets = re.findall(r'"url":\s*"([^"]+)"', document)
    assert sheets
    assert [url for url in sheets if "//" in url] == []


@pytest.mark.long
def test_the_longest_link_does_not_swell_the_websockets_header(classroom):
    digits = "".join(map(str, np.random.default_rng(0).integers(10, size=link.MAX_LINK - 2)))
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(f"{classroom[0]}?x={digits}") as response:
        token = re.search(r'"token":\s*"([^"]+)"', response.read().decode())[1]
    assert len(token) < 500


@pytest.mark.long
def test_a_download_of_many_pieces_arrives_whole(tab):
    tab.open("family=lps&p=3&q=13").press("Export")
    tab.press("Matrices")
    tab.find("dialog").get_by_label("Format", exact=True).select_option("txt")
    expect(tab.find("dialog code")).to_contain_text(".txt")
    lines = tab.download()[1].splitlines()
    assert (len(lines), {len(line) for line in lines}) == (3_276, {3_277})
