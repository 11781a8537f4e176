"""Everything that runs off the page's thread, and the caches that tabs share.

One thread answers every tab, so nothing slow may run on it. No other folder of `explorer` starts a
thread, a timer or a process.
"""
