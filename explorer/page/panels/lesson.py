"""The open slide: to read and answer, or to edit."""

from explorer.lessons import deck_file, tour
from explorer.page.session import Session
from explorer.text.templating import render


def is_bare(session: Session) -> bool:
    """Return whether a slide is presented with so few words that they can go in the banner."""
    lesson = session.course.lesson
    if lesson is None or not session.state.present:
        return False
    slide = lesson.slide
    return not (slide.text or slide.task or slide.question or slide.controls)


def html(session: Session) -> str:
    """Return the open slide, or its editor."""
    course = session.course
    state = session.state
    if course.lesson is None:
        return ""
    place = course.lesson.place
    slide = course.lesson.slide
    if course.editing:
        as_typed = place.deck.slides[place.index]
        return render(
            "editor.html",
            slide=as_typed,
            filled=slide,
            place=place,
            moved=state.for_slide() != as_typed.state,
            most=deck_file,
        )
    return render(
        "lesson.html",
        slide=slide,
        place=place,
        state=state,
        course=course,
        stale=course.lesson.stale,
        chosen=slide.chosen(state),
        answered=slide.is_answered(state),
        done=course.lesson.achieved(session.study, state, session.ask),
    )


def contents(session: Session) -> str:
    """Return the dialog that lists the open deck's slides, or else the tour's, by chapter."""
    lesson = session.course.lesson
    place = lesson.place if lesson else tour.Place("", tour.course(), -1)
    chapters: list[tuple[str, list[tuple[str, str]]]] = []
    for number, (slide, word) in enumerate(zip(place.deck.slides, place.words, strict=True), 1):
        if slide.chapter or not chapters:
            chapters.append((slide.chapter, []))
        _, steps = chapters[-1]
        steps.append((slide.title or f"Slide {number}", word))
    current = place.words[place.index] if lesson else ""
    return render("contents.html", title=place.deck.title, chapters=chapters, current=current)
