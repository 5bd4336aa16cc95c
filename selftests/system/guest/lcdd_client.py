# SPDX-License-Identifier: GPL-2.0
"""Asks LCDd for a T in the first and in the last cell, until LCDd ends."""

import contextlib
import re
import socket
import time

while (server := socket.socket()).connect_ex(("127.0.0.1", 13666)):
    time.sleep(0.5)

server.sendall(b"hello\n")
size = re.search(rb"wid (\d+) hgt (\d+)", server.recv(1000)).groups()
server.sendall(b"""screen_add s
screen_set s -heartbeat off -priority foreground
widget_add s first string
widget_set s first 1 1 T
widget_add s last string
widget_set s last %s %s T
""" % size)
with contextlib.suppress(ConnectionError):
    while server.recv(1000):
        pass
