"""The entry point of `panel serve explorer`, which runs this file once for each browser tab."""

import panel as pn

from explorer.page.app import App

pn.extension("katex")
App(pn.state.curdoc).page.servable(title="Balanced Product Explorer")
