"""The entry point of `panel serve explorer`, which runs this file once for each browser tab."""

import panel as pn

from explorer.page.app import App
from explorer.page.panel_host import PanelHost

App(PanelHost(pn.state.curdoc))
