"""A hundred tabs on one server on loopback. One searches for a distance out of reach, and some
look at charts. Most are phones, which show one pane at a time.

The tabs are clients that fetch the page's files and send its own messages: so many Chromium tabs
would measure the browsers' share of two cores, not the server. Rounds and time are bounded.
"""

import asyncio
import itertools
import json
import random
import re
import statistics
import tempfile
import time
from functools import cache
from urllib.parse import urljoin

import psutil
from tornado.httpclient import AsyncHTTPClient
from tornado.websocket import websocket_connect

from explorer.analysis.study import study_of
from explorer.model import link
from explorer.views import registry
from tests.benchmarks.measuring import header, p95, row
from tests.driving import serving

TABS, PHONES, CHARTS, CLICKS, ROUNDS = 100, 70, 5, 12, 4
ARRIVING, PAUSE = 20, 2.0  # seconds
HARD = "family=lps&p=13&q=5&local=10101010101010;01100110011001;00011110000111;00000001111111"
EASY = ("family=cycle&l=5&m=4", "family=lps&p=3&q=5", "family=lps&p=3&q=7")


@cache
def places(query):
    state, _ = link.decode(link.words_in(query))
    return registry.VIEWS["lattice"].picture(study_of(state.recipe), state).qubits.tolist()


class Client:
    async def connect(self, address, query, delay=0, phone=False):
        await asyncio.sleep(delay)
        fetch = AsyncHTTPClient(max_clients=50).fetch
        page = (await fetch(address, request_timeout=120)).body.decode()
        for path in re.findall(r'(?:src|href)="([^":]+\.(?:js|css)[^"]*)"', page):
            await fetch(urljoin(address, path), request_timeout=120)
        token = re.search(r'"token":\s*"([^"]+)"', page)[1]
        self._root = re.search(r'data-root-id="([^"]+)"', page)[1]
        self._ids = itertools.count()
        self._socket = await websocket_connect(
            address.replace("http", "ws") + "/ws", subprotocols=["bokeh", token]
        )
        self._socket.protocol.set_nodelay(True)  # as browsers do
        await self._until("ACK")
        self._write("PULL-DOC-REQ", {})
        await self._until("roots")
        self._event({"name": "document_ready", "values": {"type": "map"}})
        self.send({"action": "sizes", "sizes": [[530, 510]] * 2, "behind": [phone, False]})
        await self.ask({"action": "open", "value": query, "remembered": False})
        self.arrived, self.places = time.perf_counter(), places(query)
        self.send({"action": "font"})
        return self

    def _write(self, kind, content):
        for part in ({"msgid": str(next(self._ids)), "msgtype": kind}, {}, content):
            self._socket.write_message(json.dumps(part))

    def _event(self, event):
        message = {
            "kind": "MessageSent",
            "msg_type": "bokeh_event",
            "msg_data": {"type": "event", **event},
        }
        self._write("PATCH-DOC", {"events": [message]})

    def send(self, message):
        data = {"type": "map", "entries": list(message.items())}
        values = {"type": "map", "entries": [["model", {"id": self._root}], ["data", data]]}
        self._event({"name": "data_event", "values": values})

    async def _until(self, text):
        while True:
            part = await asyncio.wait_for(self._socket.read_message(), 60)
            if isinstance(part, str) and text in part:
                return

    async def ask(self, message, answer='"regions"'):
        start = time.perf_counter()
        self.send(message)
        await self._until(answer)
        return 1000 * (time.perf_counter() - start)

    async def click_about(self, dice):
        times = []
        for qubit in dice.sample(range(len(self.places)), CLICKS):
            await asyncio.sleep(dice.uniform(0, 2 * PAUSE))
            tap = {"action": "tap", "pane": 1, "at": [*self.places[qubit], 0.01]}
            times.append(await self.ask(tap, f'"qubit={qubit + 1}"'))
        return times

    async def chart_about(self, dice):
        for view in dice.sample(("expansion", "errors", "spectrum"), 3):
            await asyncio.sleep(dice.uniform(0, 2 * CLICKS * PAUSE / 3))
            await self.ask({"action": "view", "name": 0, "value": view}, '"chart0"')
        return []

    async def drain(self):
        while await self._socket.read_message() is not None:
            pass

    def close(self):
        self._socket.close()


async def lesson(address, server, seed=0):
    start, queries = time.perf_counter(), [HARD, *itertools.islice(itertools.cycle(EASY), TABS - 1)]
    busy, *others = await asyncio.gather(
        *(
            Client().connect(address, query, ARRIVING * i / TABS, i >= TABS - PHONES)
            for i, query in enumerate(queries)
        )
    )
    everyone = max(tab.arrived for tab in others) - start
    listening = asyncio.create_task(busy.drain())
    busy.send({"action": "search", "value": ""})
    server.cpu_percent()
    laps = await asyncio.gather(
        *(
            (tab.chart_about if i < CHARTS else tab.click_about)(random.Random(seed * TABS + i))
            for i, tab in enumerate(others)
        )
    )
    during, memory = (
        server.cpu_percent(),
        sum(p.memory_info().rss for p in (server, *server.children())) / 2**20,
    )
    for tab in (busy, *others):
        tab.close()
    await listening
    await asyncio.sleep(1)
    server.cpu_percent()
    await asyncio.sleep(0.5)
    times = [lap for tab in laps for lap in tab]
    return (
        f"{everyone:.1f} s",
        f"{statistics.median(times):.0f} ms",
        f"{p95(times):.0f} ms",
        f"{during:.0f}%",
        f"{server.cpu_percent():.0f}%",
        f"{memory:.0f} MB",
    )


def main():
    header(
        "Lesson",
        "All have a picture",
        "Median click",
        "95th percentile",
        "Server CPU",
        "CPU after closing",
        "Memory",
    )
    for query in (HARD, *EASY):
        places(query)
    with tempfile.NamedTemporaryFile() as log, serving(log.name) as (address, process):
        for number in range(1, ROUNDS + 1):
            row(
                number,
                *asyncio.run(
                    asyncio.wait_for(lesson(address, psutil.Process(process.pid), number), 300)
                ),
            )
            time.sleep(35 * (number < ROUNDS))  # Bokeh takes this long to discard closed tabs
