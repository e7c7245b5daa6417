"""As sitecustomize.py, denies the replacing of a file, as Windows does while it is open."""

import os


def deny(*_):
    raise PermissionError


os.replace = deny
