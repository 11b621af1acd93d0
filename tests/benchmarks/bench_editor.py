"""Fluidity of the plan editor with 1,000 elements on a storey: python -m tests.benchmarks.bench_editor

Times are CPU times: of the page's main thread, from Chromium's own counters, and of the server's process.
"""

import statistics
import time
from contextlib import contextmanager
from itertools import product

import psutil
from playwright.sync_api import expect

from tests.browser.drawing_board import NEXT_FRAME, Board, example, upload_building
from tests.browser.own_server import signed_in_page

ROOMS_X, ROOMS_Y, ROOM_M = 20, 16, 4
FRAMES = 60
FRAME_MS = 1000 / 60


def large_storey():
    """A grid of rooms: 676 walls with a door each, 320 floors and 4 ties."""
    house = example()
    corner = {(i, j): [i * ROOM_M, j * ROOM_M] for i, j in product(range(ROOMS_X + 1), range(ROOMS_Y + 1))}
    wall = {"storey": 1, "thickness": 0.4, "material": house["walls"][0]["material"], "ring_beam": True}
    wall["openings"] = [{"offset": 0.6, "width": 0.9, "sill": 0, "height": 2.1}]
    walls = [
        wall | {"id": f"{axis}{i}.{j}", "start": corner[i, j], "end": corner[end]}
        for i, j in corner
        for axis, end in [("X", (i + 1, j)), ("Y", (i, j + 1))]
        if end in corner
    ]
    floors = [
        {"outline": [corner[i, j], corner[i + 1, j], corner[i + 1, j + 1], corner[i, j + 1]], "span_angle": 0}
        | {"g1": 2.5, "g2": 2, "category": "A"}
        for i, j in product(range(ROOMS_X), range(ROOMS_Y))
    ]
    ties = [
        {"id": f"C{j}", "storey": 1, "start": corner[0, j], "end": corner[ROOMS_X, j], "capacity": 50}
        for j in range(1, 5)
    ]
    assert len(walls) + len(floors) + len(ties) == 1000
    common = {key: house[key] for key in ("format", "site", "use_class", "knowledge_level", "materials")}
    return common | {"storeys": [{"height": 3, "diaphragm": "rigid", "floors": floors}], "walls": walls, "ties": ties}


class Meter:
    def __init__(self, page, server):
        self.page, self.server = page, psutil.Process(server.process.pid)
        self.session = page.context.new_cdp_session(page)
        self.session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def _page_ms(self):
        metrics = {each["name"]: each["value"] for each in self.session.send("Performance.getMetrics")["metrics"]}
        return 1000 * metrics["ScriptDuration"], 1000 * metrics["TaskDuration"]

    def frames(self, name, step):
        """`step(index)` is one movement of the mouse, and each gets a frame of its own."""
        readings = [self._page_ms()]
        for index in range(FRAMES):
            step(index)
            self.page.evaluate(NEXT_FRAME)
            readings.append(self._page_ms())
        script, whole = ([column[i + 1] - column[i] for i in range(FRAMES)] for column in zip(*readings, strict=True))
        print(
            f"{name}: script {statistics.median(script):.1f} ms a frame; with painting {statistics.median(whole):.1f},"
            f" 95th percentile {statistics.quantiles(whole, n=20)[-1]:.1f} (target: under {FRAME_MS:.1f})"
        )

    @contextmanager
    def waiting(self, name):
        server, start = sum(self.server.cpu_times()[:2]), time.perf_counter()
        yield
        server = sum(self.server.cpu_times()[:2]) - server
        print(f"{name}: {time.perf_counter() - start:.2f} s by the clock; {server:.2f} s of the server's CPU")


def measure(board, meter):
    page, mouse = board.page, board.page.mouse
    with meter.waiting("open, until drawn"):
        board.open()
    checked = page.locator("#editor-problems-title:not([data-state=waiting])")
    checked.wait_for()

    def sweep(name, point, button=None):
        x, y = board.pixel(*point)
        mouse.move(x, y)
        if button:
            mouse.down(button=button)
        meter.frames(name, lambda index: mouse.move(x + 12 + index % 10, y + 12 + index % 5))

    sweep("pan", (42, 30), "middle")
    mouse.up(button="middle")
    meter.frames("zoom", lambda index: mouse.wheel(0, 20 if index % 2 else -20))
    board.keys("m")
    board.click((42, 30))
    sweep("draw a wall, with snapping", (50, 38))
    board.keys("Escape Escape")
    sweep("drag a wall and its neighbours", (42.5, 32), "left")
    with meter.waiting("save that change"), page.expect_response("**/salva/"):
        mouse.up()
    expect(board.status).to_have_text("Salvato")
    with meter.waiting("then list its problems"):
        checked.wait_for()
    board.keys("Control+a")
    sweep("drag all 1,000", (22.5, 40), "left")
    board.keys("Escape")
    mouse.up()


def main():
    with signed_in_page(1440, 900) as (page, server):
        measure(Board(page, upload_building(page, large_storey())), Meter(page, server))


if __name__ == "__main__":
    main()
