"""As sitecustomize.py, makes Python report an SQLite that is too old for the patch."""

import sqlite3

sqlite3.sqlite_version_info = (3, 31, 1)
