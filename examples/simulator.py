"""How far a thrown ball lands from a mark 30 m away. Reads a launch angle a line, and answers with the squared miss."""
import math
import sys

SPEED, DRAG, GRAVITY, STEP, MARK = 25.0, 0.01, 9.81, 0.02, 30.0


def distance(degrees):
    x, y = 0.0, 0.0
    vx, vy = SPEED * math.cos(math.radians(degrees)), SPEED * math.sin(math.radians(degrees))
    while True:
        drag = DRAG * math.hypot(vx, vy)
        vx, vy = vx - STEP * drag * vx, vy - STEP * (drag * vy + GRAVITY)
        if y + STEP * vy < 0:
            return x - y * vx / vy
        x, y = x + STEP * vx, y + STEP * vy


for line in sys.stdin:
    (angle,) = map(float, line.split())
    print((distance(angle) - MARK) ** 2, flush=True)
