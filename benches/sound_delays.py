#!/usr/bin/env python3
"""Times the real window's sound against its picture and its keys, and prints a Markdown table.

    cargo build --release
    python3 benches/sound_delays.py target/release/randscan

It starts an X server and a PulseAudio server of its own, so it needs Xvfb, libXtst and pulseaudio. A sound counts as heard
when a recording of the null sink delivers it, and a picture counts as seen when the X server's pixels change.
"""

import array
import ctypes
import math
import mmap
import os
import random
import statistics
import subprocess
import sys
import tempfile
import threading
import time
import wave
from contextlib import ExitStack, contextmanager
from pathlib import Path

RATE = 48_000
WIDTH, HEIGHT = 1280, 720
SECONDS = 60
BEEPS = 60
# The beam jumps between the two halves of the screen this often, in seconds.
JUMP_INTERVAL = 0.51
BEEPING = 'POINT 1 1\nIF PRESSED("a"); BEEP 440 50ms; END\n'
# It stays right of the centre, so its left channel is never 0.
MOVING = "CIRCLE 800, 512 + 200 * sin(FRAME), 150\n"


@contextmanager
def running(words, **options):
    with subprocess.Popen(words, stderr=subprocess.DEVNULL, **options) as process:
        try:
            yield process
        finally:
            process.kill()


class Recorder(threading.Thread):
    """Keeps the left channel in pieces, each with the time at which it came."""

    def __init__(self, source):
        super().__init__(daemon=True)
        self.source = source
        self.pieces = []

    def run(self):
        while piece := self.source.read(4 * RATE // 1000):
            self.pieces.append((time.monotonic(), array.array("h", piece)[::2]))

    def since(self, start):
        return [(at, levels) for at, levels in self.pieces if at >= start]


def write_jumping_circle(path):
    levels = array.array("h")
    for sample in range((SECONDS + 5) * RATE):
        side = 1 if int(sample / RATE / JUMP_INTERVAL) % 2 else -1
        angle = math.tau * 300 * sample / RATE
        levels.extend([round(32767 * (0.5 * side + 0.3 * math.cos(angle))), round(32767 * 0.3 * math.sin(angle))])
    with wave.open(str(path), "wb") as sound:
        sound.setparams((2, 2, RATE, 0, "NONE", ""))
        sound.writeframes(levels.tobytes())


def changes(sides):
    """The times at which the side becomes another."""
    return [at for (_, before), (at, side) in zip(sides, sides[1:]) if side != before]


def silence_after(start, recorder):
    """The silent samples since the sound began."""
    began = next(at for at, levels in recorder.since(start) if any(levels))
    return sum(levels.count(0) for _, levels in recorder.since(began + 0.1))


def picture_after_sound(screen, recorder):
    """Returns the delay at each jump, and the samples of silence."""
    start = time.monotonic()
    # This row crosses the circle in the vector pane, which fills the left half of the window.
    row = len(screen) - 4 * WIDTH * (HEIGHT - HEIGHT * 2 // 5)
    seen = []
    while (now := time.monotonic()) < start + SECONDS:
        green = screen[row + 1 : row + 2 * WIDTH : 4]
        seen.append((now, max(green[: WIDTH // 4]) < max(green[WIDTH // 4 :])))
        time.sleep(0.002)
    pieces = [(at, levels) for at, levels in recorder.since(start) if any(levels)]
    heard = changes([(at, sum(levels) > 0) for at, levels in pieces])
    seen = changes(seen)
    delays = [min((at - jump for at in seen), key=abs) for jump in heard[:-1]]
    return delays, silence_after(start, recorder)


def beep_after_key(display, recorder):
    xlib, xtest = ctypes.CDLL("libX11.so.6"), ctypes.CDLL("libXtst.so.6")
    xlib.XOpenDisplay.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xlib.XOpenDisplay(display.encode()))
    key = xlib.XKeysymToKeycode(connection, ord("a"))
    delays = []
    for _ in range(BEEPS):
        start = time.monotonic()
        for is_down in (True, False):
            xtest.XTestFakeKeyEvent(connection, key, is_down, 0)
            xlib.XFlush(connection)
            time.sleep(random.uniform(0.12, 0.14))
        delays.append(next(at for at, levels in recorder.since(start) if any(levels)) - start)
    xlib.XCloseDisplay(connection)
    return delays


def print_row(name, delays):
    figures = [min(delays), statistics.median(delays), statistics.quantiles(delays, n=20)[-1], max(delays)]
    print(f"| {name} | {len(delays)} | " + " | ".join(f"{1000 * figure:.0f} ms" for figure in figures) + " |")


def main(randscan):
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        write_jumping_circle(folder / "jumps.wav")
        (folder / "beeps.df").write_text(BEEPING)
        (folder / "moving.df").write_text(MOVING)
        words = f"Xvfb -displayfd 1 -nolisten tcp -noreset -screen 0 {WIDTH}x{HEIGHT}x24 -fbdir".split()
        server = stack.enter_context(running([*words, folder], stdout=subprocess.PIPE, text=True))
        display = ":" + server.stdout.readline().strip()
        os.environ.pop("WAYLAND_DISPLAY", None)
        os.environ.update(DISPLAY=display, HOME=str(folder), XDG_RUNTIME_DIR=str(folder), WINIT_X11_SCALE_FACTOR="1")
        os.environ.update(PULSE_SERVER=f"unix:{folder}/socket", DBUS_SESSION_BUS_ADDRESS="disabled:")
        words = "pulseaudio -n --exit-idle-time=-1 --disable-shm --use-pid-file=no".split()
        words += ["-L", f"module-null-sink rate={RATE} norewinds=1"]
        words += ["-L", f"module-native-protocol-unix auth-anonymous=1 socket={folder}/socket"]
        stack.enter_context(running(words))
        time.sleep(1)
        words = f"parec -d null.monitor --format=s16le --rate={RATE} --latency-msec=5".split()
        recorder = Recorder(stack.enter_context(running(words, stdout=subprocess.PIPE)).stdout)
        recorder.start()
        pixels = stack.enter_context(open(folder / "Xvfb_screen0", "rb"))
        screen = mmap.mmap(pixels.fileno(), 0, access=mmap.ACCESS_READ)

        @contextmanager
        def window(name, *options):
            with running([randscan, "view", folder / name, "--size", f"{WIDTH}x{HEIGHT}", *options]):
                focus = "xdotool search --sync --onlyvisible --name randscan windowmove 0 0 windowfocus --sync"
                subprocess.run(focus.split(), check=True)
                time.sleep(0.5)
                yield

        print("| delay | count | least | median | 19 in 20 within | most |\n|---|--:|--:|--:|--:|--:|")
        with window("beeps.df"):
            print_row("from a key to its beep", beep_after_key(display, recorder))
        with window("jumps.wav"):
            delays, silence = picture_after_sound(screen, recorder)
        print_row("from a sound to its picture", delays)
        print(f"\nIn {SECONDS} seconds of a sound file, {silence} samples were silent.")
        with window("moving.df", "--scope"):
            start = time.monotonic()
            time.sleep(SECONDS)
            print(f"In {SECONDS} seconds of --scope, {silence_after(start, recorder)} samples were silent.")


if __name__ == "__main__":
    main(sys.argv[1])
