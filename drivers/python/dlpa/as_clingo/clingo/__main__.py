import importlib

importlib.import_module("dlpa.command").main()
