"""Runs the plugin's algorithms with no window. Each line of input is an algorithm's name and its
parameters, as NAME=VALUE with the shell's quoting. Each line of output is "done" or the error."""

import os
import shlex
import sys

from qgis.core import QgsApplication, QgsProcessingException


def parameter(word):
    name, value = word.split("=", 1)
    return name, int(value) if value.isdigit() else value


application = QgsApplication([], False)
application.initQgis()
sys.path += [sys.argv[1], os.path.join(QgsApplication.pkgDataPath(), "python", "plugins")]
plugin = __import__("proj_sgb").classFactory(None)
plugin.initProcessing()
processing = __import__("processing")
for line in sys.stdin:
    algorithm, *words = shlex.split(line)
    try:
        processing.run(algorithm, dict(map(parameter, words)))
        print("done", flush=True)
    except QgsProcessingException as error:
        print(" ".join(str(error).split()), flush=True)
os._exit(0)
