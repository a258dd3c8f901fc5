"""Headings, weekdays and months in English, German, French, Spanish and Dutch."""

import re
import unicodedata
from enum import Enum
from functools import lru_cache


class Role(Enum):
    """What a column holds. The values are its headings, as `folded` spells them."""

    FROM = (
        "from,start,starts,begin,start time,starttime,from time,time from,shift start,von,beginn,"
        "anfang,ab,startzeit,de,debut,heure de debut,desde,inicio,hora de inicio,hora inicio,van,"
        "vanaf,begintijd,starttijd"
    )
    TO = (
        "to,end,ends,until,finish,end time,endtime,to time,time to,shift end,bis,ende,"
        "endzeit,a,fin,jusqu a,heure de fin,hasta,final,hora de fin,hora fin,tot,einde,eind,"
        "eindtijd"
    )
    TIME = (
        "time,times,hour,slot,time slot,interval,period,time of day,zeit,uhrzeit,stunde,zeitraum,"
        "intervall,heure,horaire,creneau,hora,horario,franja,tijd,uur,tijdstip,tijdvak"
    )
    DATE = (
        "date,timestamp,time stamp,datetime,date time,date and time,datum,zeitstempel,zeitpunkt,"
        "horodatage,fecha,fecha y hora,datumtijd"
    )
    DAY = "day,weekday,day of week,tag,wochentag,jour,dia,dag,weekdag"
    COUNT = (
        "count,head count,headcount,demand,staff,people,persons,employees,agents,workers,required,"
        "needed,staff needed,staff required,required staff,requirement,fte,number,bedarf,anzahl,"
        "personal,personen,besoin,effectif,personnes,nombre de personnes,demanda,personas,"
        "cantidad,aantal,bezetting,behoefte"
    )
    GROUP = (
        "week,group,team,crew,row,line,woche,gruppe,semaine,groupe,equipe,semana,grupo,equipo,"
        "groep,ploeg"
    )
    PERSON = (
        "person,employee,worker,full name,employee name,staff member,mitarbeiter,mitarbeiterin,"
        "personne,employe,salarie,persona,empleado,persoon,medewerker"
    )
    NAME = "name,names,shift name,bezeichnung,nom,nombre,naam"
    SHIFT = (
        "shift,letter,code,abbreviation,schicht,kurzel,dienst,poste,lettre,turno,letra,codigo,"
        "afkorting"
    )
    LENGTH = "length,duration,hours,dauer,lange,stunden,duree,duracion,horas,duur,uren"
    COLOUR = "colour,color,farbe,couleur,kleur"
    ACTIVITY = "activity,task,tatigkeit,aufgabe,aktivitat,activite,tache,actividad,tarea,activiteit"
    SKILLS = (
        "skills,skill,qualifications,qualifikationen,fahigkeiten,competences,habilidades,"
        "competencias,vaardigheden"
    )
    REMARK = (
        "total,totals,sum,note,notes,comment,comments,remark,remarks,summe,gesamt,notiz,bemerkung,"
        "kommentar,somme,remarque,commentaire,suma,nota,notas,comentario,totaal,opmerking"
    )


_ROLES = {heading: role for role in Role for heading in role.value.split(",")}

WEEKDAY_WORDS = {
    "English": "monday tuesday wednesday thursday friday saturday sunday",
    "German": "montag dienstag mittwoch donnerstag freitag samstag/sonnabend sonntag",
    "French": "lundi mardi mercredi jeudi vendredi samedi dimanche",
    "Spanish": "lunes martes miercoles jueves viernes sabado domingo",
    "Dutch": "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
}
_MONTH_WORDS = (
    "january januar janvier enero januari janner",
    "february februar fevrier febrero februari",
    "march marz mars marzo maart mrz mrt",
    "april avril abril",
    "may mai mayo mei",
    "june juni juin junio",
    "july juli juillet julio",
    "august aout agosto augustus",
    "september septembre septiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember decembre diciembre",
)
DAY_OFF_WORDS = frozenset(
    ("", "-", "--", "–", "—", "−", ".", "·", "/", "off", "free", "frei", "repos", "libre", "vrij")
)


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """Lower-case words without accents, punctuation or a unit in brackets."""
    plain = re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text[:80].casefold()))
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"(?<=.)[(\[].*[)\]]", " ", plain)))


def role_of(heading: str) -> Role | None:
    return None if heading.startswith("=") else _ROLES.get(folded(heading))


@lru_cache(maxsize=4096)
def weekday_meanings(word: str) -> dict[str, int]:
    """The weekday, from 0, in each language in which a folded word begins just one's name."""
    meanings = {}
    for language, week in WEEKDAY_WORDS.items():
        days = [
            day
            for day, names in enumerate(week.split())
            if any(name.startswith(word) for name in names.split("/"))
        ]
        if word in ("so", "son") and language == "German":  # not Sonnabend
            days = [6]
        if len(word) > 1 and len(days) == 1:
            meanings[language] = days[0]
    return meanings


def is_week_of_initials(words: list[str]) -> bool:
    """M T W T F S S, which only their order tells apart."""
    weeks = ("".join(name[0] for name in week.split()) for week in WEEKDAY_WORDS.values())
    return all(len(word) == 1 for word in words) and "".join(words) in (*weeks, "lmxjvsd")


def month_of(word: str) -> int | None:
    months = [
        month
        for month, names in enumerate(_MONTH_WORDS, 1)
        if any(name.startswith(word) for name in names.split())
    ]
    return months[0] if len(word) >= 3 and len(months) == 1 else None
