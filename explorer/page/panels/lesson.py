"""The open slide: to read and answer, or to edit."""

from explorer.lessons import deck_file, tour
from explorer.page.session import Session
from explorer.text.templating import render


def is_bare(session: Session) -> bool:
    """Whether a slide is presented with so few words that the pictures can have the side too."""
    lesson = session.course.lesson
    words = lesson and (lesson.slide.text or lesson.slide.task or lesson.slide.question)
    return bool(lesson and session.state.present and not words and not lesson.slide.controls)


def html(session: Session) -> str:
    course, state = session.course, session.state
    if course.lesson is None:
        return ""
    place, slide = course.lesson.place, course.lesson.slide
    if course.editing:
        raw = place.deck.slides[place.index]
        return render(
            "editor.html",
            slide=raw,
            filled=slide,
            place=place,
            moved=state.for_slide() != raw.state,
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
    lesson = session.course.lesson
    place = lesson.place if lesson else tour.Place("", tour.course(), -1)
    chapters: list[tuple[str, list[tuple[str, str]]]] = []
    for number, (slide, word) in enumerate(zip(place.deck.slides, place.words, strict=True), 1):
        if slide.chapter or not chapters:
            chapters.append((slide.chapter, []))
        chapters[-1][1].append((slide.title or f"Slide {number}", word))
    current = place.words[place.index] if lesson else ""
    return render("contents.html", title=place.deck.title, chapters=chapters, current=current)
