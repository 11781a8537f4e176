"""The entry point of `panel serve explorer`, which runs this file once for each browser tab."""

import panel as pn

from explorer.page.app import App
from explorer.page.panel_host import PanelHost

pn.extension()  # or the page would load the scripts of every Panel component
App(PanelHost(pn.state.curdoc))
