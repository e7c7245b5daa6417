"""Prints a port of the loopback interface that is free, for a server of the test's own."""

import socket

with socket.socket() as probe:
    probe.bind(("127.0.0.1", 0))
    print(probe.getsockname()[1])
