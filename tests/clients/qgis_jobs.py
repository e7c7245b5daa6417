"""Runs the plugin's algorithms with no window. Each line of input is one, as Python's arguments to
processing.run. Each line of output is "done" or the error."""

import os
import sys

from qgis.core import QgsApplication, QgsProcessingException

application = QgsApplication([], False)
application.initQgis()
sys.path += [sys.argv[1], os.path.join(QgsApplication.pkgDataPath(), "python", "plugins")]
plugin = __import__("proj_sgb").classFactory(None)
plugin.initProcessing()
processing = __import__("processing")
for line in sys.stdin:
    try:
        processing.run(*eval(line))
        print("done", flush=True)
    except QgsProcessingException as error:
        print(" ".join(str(error).split()), flush=True)
os._exit(0)
