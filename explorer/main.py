"""The entry point of `panel serve explorer`, which runs this file once for each browser tab."""

import panel as pn

from explorer.page.app import App
from explorer.page.panel_host import PanelHost

# Without this the page would load the scripts of every Panel component.
pn.extension(apply_signatures=False)
App(PanelHost(pn.state.curdoc))
