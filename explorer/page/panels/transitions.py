"""What a pane has drawn, and the motion from that to its next picture.

These functions change nothing, so a job can call them while the pane goes on being shown.
"""

from collections.abc import Hashable
from typing import NamedTuple

from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.page.moves import Motion
from explorer.renderers.frame import Frame
from explorer.renderers.palette import PALETTES
from explorer.renderers.screen_motion import Shot, film
from explorer.scenes.compose import scene_for
from explorer.scenes.highlight import Highlight, highlight
from explorer.scenes.picture import Picture
from explorer.views.controls import Slider
from explorer.views.view import PictureView

PROJECTOR_MAGNIFICATION = 1.45


class Subject(NamedTuple):
    """All that a picture depends on: its code, its view, and that view's key."""

    study: Study
    view: PictureView
    key: Hashable

    @classmethod
    def of(cls, view: PictureView, study: Study, state: State) -> "Subject":
        """Return the subject that a view shows in a state."""
        return cls(study, view, view.key(study, state))


class Drawn(NamedTuple):
    """What one pane has on screen."""

    subject: Subject
    picture: Picture
    state: State
    shot: Shot
    pane: int


class Prepared(NamedTuple):
    """A picture that is ready to be shown. The film is the motion to it, or empty for a cut."""

    subject: Subject
    picture: Picture
    film: str


def magnification(state: State) -> float:
    """Return how much larger than usual marks and text are drawn."""
    return PROJECTOR_MAGNIFICATION if state.present else 1


def shot_of(
    study: Study,
    picture: Picture,
    lit: Highlight,
    state: State,
    pane: int,
    size: tuple[float, float],
) -> Shot:
    """Return a picture with the highlight on it, framed as the state has this pane zoomed."""
    scene = scene_for(study, picture, lit)
    magnify = magnification(state)
    if window := state.zoom[pane]:
        return Shot(scene, Frame.around(window, *size, magnify))
    return Shot(scene, Frame.fitting(picture.bounds, picture.titles, *size, magnify))


def film_to(
    subject: Subject,
    picture: Picture,
    state: State,
    motion: Motion,
    old: Drawn | None,
    size: tuple[float, float],
) -> str:
    """Return the motion from what is drawn to a new picture of the same code, as JSON.

    It is empty if nothing moves, if the picture follows a drag, or if it has too many marks.
    """
    study = subject.study
    if old is None or old.subject.study is not study or motion == "follow" or not old.shot.light:
        return ""
    turn = study.code.symmetries[motion] if isinstance(motion, int) else None
    if turn is None and old.subject == subject:
        return ""
    lit = highlight(study, state, study.get_if_known)
    last = shot_of(study, picture, lit, state, old.pane, size)
    if not last.light:
        return ""
    on_the_way = [
        shot_of(study, subject.view.picture(study, stop), lit, state, old.pane, size)
        for stop in _stops(subject, state, old)
    ]
    return film([old.shot, *on_the_way, last], PALETTES[state.theme], turn)


def _stops(subject: Subject, state: State, old: Drawn) -> list[State]:
    """Return the states through which the view's sliders pass on the way to a state."""
    study, view, _ = subject
    stops = []
    for slider in view.controls_of(Slider):
        end = slider.chosen(study, state)
        if old.subject.view is view:
            values = slider.stops_towards(slider.chosen(study, old.state), end)[:-1]
        elif slider is view.entrance and end:
            values = ["0", *slider.stops_towards(0, end)[:-1]]
        else:
            values = []
        stops += [slider.word.set_in(state, value) for value in values]
    return stops
