"""Thirty students' kernels, each moving a slider once a second: python -m benchmarks.classroom"""

import asyncio
import os
import random
import statistics
import subprocess
import time
from typing import Any

import nbformat
import psutil
from jupyter_client.manager import AsyncKernelManager

from dipwidgets.book.present import find_section

from .contenders import cell

STUDENTS, SECONDS = 30, 20
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "OPENCV_FOR_THREADS_NUM"), "1")
SECTION = [c.source for c in nbformat.read(find_section("gamma"), 4).cells if c.cell_type == "code"]
CLASSES = {
    "ours, with all of section 1.2 run": [*SECTION, "lab = dip.labs.gamma(); slider = lab.controls['gamma']"],
    "interact and matplotlib, one picture": ["import dipwidgets as dip", cell("matplotlib", "gamma")[0]],
}


async def run(client: Any, code: str) -> None:
    reply = await client.execute_interactive(code, output_hook=lambda message: None)
    assert reply["content"]["status"] == "ok", reply["content"]


async def work(client: Any, chance: random.Random) -> list[float]:
    """The delay of each move. Like a slider, a student sends no new value until the last has been answered."""
    delays, end = [], time.monotonic() + SECONDS
    while time.monotonic() < end:
        await asyncio.sleep(chance.expovariate(1))
        start = time.monotonic()
        await run(client, f"slider.value = {chance.uniform(0.1, 5)}")
        delays.append(time.monotonic() - start)
    return delays


async def hold_class(name: str, cells: list[str]) -> None:
    managers, clients = [AsyncKernelManager() for _ in range(STUDENTS)], []
    starting = asyncio.Semaphore(os.cpu_count() or 1)

    async def start(manager: AsyncKernelManager) -> None:
        async with starting:
            await manager.start_kernel(env=os.environ | ONE_THREAD, stderr=subprocess.DEVNULL)
            clients.append(client := manager.client())
            client.start_channels()
            await client.wait_for_ready()
            for code in cells:
                await run(client, code)

    try:
        await asyncio.gather(*map(start, managers))
        moves = await asyncio.gather(*(work(client, random.Random(seed)) for seed, client in enumerate(clients)))
        delays = [1000 * delay for student in moves for delay in student]
        sizes = [child.memory_full_info() for child in psutil.Process().children()]
        resident, own = (statistics.mean(getattr(size, kind) for size in sizes) / 1e6 for kind in ("rss", "pss"))
        late = statistics.quantiles(delays, n=20)[-1]
        print(
            f"| {name} | {resident:.0f} MB | {own:.0f} MB | {statistics.median(delays):.0f} ms | {late:.0f} ms |",
            flush=True,
        )
    finally:
        await asyncio.gather(*(manager.shutdown_kernel(now=True) for manager in managers if manager.has_kernel))


if __name__ == "__main__":
    print("| Lab | Resident | With shared pages divided | Median delay | 95th percentile |")
    for entry in CLASSES.items():
        asyncio.run(hold_class(*entry))
