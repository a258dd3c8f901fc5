"""The headings of columns, in the languages of western, northern and central Europe."""

import re
import unicodedata
from enum import Enum
from functools import lru_cache


class Role(Enum):
    """What a column holds. The values are its headings, as `folded` spells them."""

    FROM = (
        "from,start,starts,begin,start time,starttime,from time,time from,shift start,von,beginn,"
        "anfang,ab,startzeit,de,debut,heure de debut,desde,inicio,hora de inicio,hora inicio,van,"
        "vanaf,begintijd,starttijd,time in,clock in,sign on,begins,dienstbeginn,arbeitsbeginn,"
        "schichtbeginn,kommt,entrada,inizio,dalle,entrata,fra,fran,od,poczatek,aanvang,start date,"
        "date from,from date,first day,first day off,startdatum,anfangsdatum,erster tag,vom,du,"
        "date de debut,date debut,premier jour,fecha de inicio,fecha inicio,del,begindatum,"
        "eerste dag,dal,data inizio,data de inicio,data inicio,startdato,data od,datum von"
    )
    TO = (
        "to,end,ends,until,finish,end time,endtime,to time,time to,shift end,bis,ende,"
        "endzeit,a,fin,jusqu a,heure de fin,hasta,final,hora de fin,hora fin,tot,einde,eind,"
        "eindtijd,time out,clock out,sign off,finishes,finish time,stop,dienstende,"
        "arbeitsende,schichtende,geht,salida,fine,alle,uscita,fim,ate,saida,til,slut,slutt,koniec,"
        "end date,date to,to date,last day,last day off,through,enddatum,letzter tag,au,"
        "date de fin,date fin,dernier jour,fecha de fin,fecha fin,al,einddatum,laatste dag,t m,"
        "tot en met,data fine,data de fim,data fim,slutdatum,sluttdato,slutdato,data do,datum bis"
    )
    TIME = (
        "time,times,hour,slot,time slot,interval,period,time of day,zeit,uhrzeit,stunde,zeitraum,"
        "intervall,heure,horaire,creneau,hora,horario,franja,tijd,uur,tijdstip,tijdvak,horaires,"
        "zeiten,dienstzeit,shift times,shift time,tijden,werktijd,werktijden,ora,orario,"
        "fascia oraria,tid,godzina,godziny pracy,periode,periodo,dates,tranche horaire,half hour"
    )
    DATE = (
        "date,timestamp,time stamp,datetime,date time,date and time,datum,zeitstempel,zeitpunkt,"
        "horodatage,fecha,fecha y hora,datumtijd,data,dato,shift date,work date"
    )
    DAY = (
        "day,weekday,day of week,tag,wochentag,jour,dia,dag,weekdag,giorno,dzien,veckodag,ugedag,wt"
    )
    COUNT = (
        "count,head count,headcount,demand,staff,people,persons,employees,agents,workers,required,"
        "needed,staff needed,staff required,required staff,requirement,fte,number,bedarf,anzahl,"
        "personal,personen,besoin,effectif,personnes,nombre de personnes,demanda,personas,"
        "cantidad,aantal,bezetting,behoefte,agents needed,agents required,besetzung,fabbisogno,"
        "persone,antal,bemanning,obsada"
    )
    GROUP = (
        "week,group,team,crew,row,line,woche,gruppe,semaine,groupe,equipe,semana,grupo,equipo,"
        "groep,ploeg,shift group,shift team,watch,squad,rota line,rota group,wk,week no,line no,"
        "schichtgruppe,dienstgruppe,zeile,ligne,brigade,squadra,gruppo,settimana,turma,equipa,"
        "vecka,uge,uke,lag,grupp,hold,tydzien,grupa,zespol,brygada,rota week,roosterweek"
    )
    PERSON = (
        "person,employee,worker,full name,employee name,staff member,mitarbeiter,mitarbeiterin,"
        "personne,employe,salarie,persona,empleado,persoon,medewerker,staff name,agent,agent name,"
        "colleague,team member,nurse,doctor,officer,driver,operator,who,mitarbeiter in,"
        "mitarbeitende,mitarbeitername,name vorname,vorname name,nachname vorname,collaborateur,"
        "nom prenom,nom et prenom,prenom nom,nom complet,trabajador,nombre y apellidos,"
        "nombre completo,apellidos y nombre,werknemer,dipendente,nominativo,nome e cognome,"
        "cognome e nome,operatore,funcionario,colaborador,medarbetare,medarbejder,ansatt,"
        "pracownik,imie i nazwisko,nazwisko i imie,zamestnanec"
    )
    NAME = "name,names,shift name,bezeichnung,nom,nombre,naam,nome,namn,navn,nazwa,jmeno,nimi"
    FIRST_NAME = (
        "first name,firstname,forename,given name,first,vorname,prenom,voornaam,fornamn,fornavn,"
        "imie,etunimi"
    )
    INFIX = "tussenvoegsel,voorvoegsel"
    LAST_NAME = (
        "last name,lastname,surname,family name,last,nachname,familienname,zuname,nom de famille,"
        "apellido,apellidos,achternaam,cognome,apelido,sobrenome,efternamn,efternavn,etternavn,"
        "nazwisko,prijmeni,sukunimi"
    )
    SHIFT = (
        "shift,letter,code,abbreviation,schicht,kurzel,dienst,poste,lettre,turno,letra,codigo,"
        "afkorting,shifts,duty,shift code,duty code,shift type,abbr,symbol,kurzzeichen,abkurzung,"
        "dienstart,schichtart,vacation,sigle,sigla,codice,dienstcode,pass,skift,vagt,vakt,zmiana,kod"
    )
    MEANING = (
        "meaning,description,bedeutung,beschreibung,signification,libelle,intitule,descripcion,"
        "significado,omschrijving,betekenis,descrizione,descricao,beskrivning,beskrivelse,opis"
    )
    LENGTH = (
        "length,duration,hours,dauer,lange,stunden,duree,duracion,horas,duur,uren,hrs,std,heures,"
        "ore,durata,timmar,timer,godziny"
    )
    CONTRACT = (
        "contract,contracted,weekly hours,hours per week,hours a week,hours week,hrs week,hrs wk,"
        "h week,wochenstunden,wochenarbeitszeit,vertragsstunden,std woche,h woche,stunden woche,"
        "stunden pro woche,heures hebdo,heures hebdomadaires,heures par semaine,heures semaine,"
        "contrat,horas semanales,horas por semana,horas semana,contracturen,uren per week,"
        "ore settimanali,horas semanais,veckotimmar,timmar per vecka,timer pr uge,timer per uke"
    )
    BREAK = "break,breaks,lunch,pause,pausen,pausenzeit,pausa,descanso,pauze,rast,przerwa,intervalo"
    COLOUR = "colour,color,farbe,couleur,kleur"
    ACTIVITY = "activity,task,tatigkeit,aufgabe,aktivitat,activite,tache,actividad,tarea,activiteit"
    SKILLS = (
        "skills,skill,qualifications,qualifikationen,fahigkeiten,competences,habilidades,"
        "competencias,vaardigheden,qualification,qualifikation,competenze"
    )
    NEVER = "never,never works,cannot work,not available,unavailable,nie,jamais,nunca,nooit"
    REASON = (
        "reason,type,absence,absence type,leave type,type of leave,kind,category,grund,art,typ,"
        "abwesenheit,abwesenheitsart,abwesenheitsgrund,motif,nature,type d absence,motivo,tipo,"
        "reden,soort,soort verlof,causale,orsak,arsak,powod,rodzaj"
    )
    STATUS = "status,approval,approved,genehmigt,statut,estado,stato"
    RETURN = "return,return date,back,back on,back at work,ruckkehr,reprise,retour,regreso,terug"
    REMARK = (
        "total,totals,sum,note,notes,comment,comments,remark,remarks,summe,gesamt,notiz,bemerkung,"
        "kommentar,somme,remarque,commentaire,suma,nota,notas,comentario,totaal,opmerking,"
        "bemerkungen,notizen,hinweis,hinweise,remarques,commentaires,observations,observaciones,"
        "opmerkingen,bijzonderheden,totale,summa,totalt,razem,uwagi,events,info,"
        "feiertag,feiertage,public holidays,bank holidays,jours feries,festivos,feestdagen,termine"
    )


COLUMN_USES = {
    "name": Role.PERSON,
    "first name": Role.FIRST_NAME,
    "last name": Role.LAST_NAME,
    "group": Role.GROUP,
    "weekly hours": Role.CONTRACT,
    "skills": Role.SKILLS,
    "date": Role.DATE,
    "from": Role.FROM,
    "to": Role.TO,
    "shift": Role.SHIFT,
    "break": Role.BREAK,
    "reason": Role.REASON,
    "head count": Role.COUNT,
}
"""What a planner can say that a column holds."""

_ROLES = {heading: role for role in Role for heading in role.value.split(",")}
_AWAY = r"(?:\d )?(?:(?:leave|absence|absent|holiday|urlaub|abwesend) )?(?:\d )?"
_LONGER_HEADINGS = {
    Role.CONTRACT: re.compile(
        r"(?=.*\b(?:hours|hrs|h|\w*stunden|\w*std|heures|horas|uren|ore)\b)"
        r".*(?:contra[ct]|vertrag|week|woche|semain|hebdo|seman|settiman)(?!.*\bworked)"
    ),
    Role.BREAK: re.compile(
        r"(?:(?:unpaid|meal|lunch|rest) )?(?:break|paus[ea]|pauze|descanso)"
        r"(?: (?:in |en )?(?:min\w*|length|time|duration|h|hours|hrs))?$"
    ),
    Role.FROM: re.compile(rf"{_AWAY}(?:from|start|von)(?: \d)?$"),
    Role.TO: re.compile(rf"{_AWAY}(?:to|until|end|bis)(?: \d)?$"),
}
_SUMMARY = re.compile(
    r"%|ø|∑|\u03c3|\b(?:(?:sub)?tota+l\w*|sum|summ[ae]\w*|\w*summe|\w*gesamt\w*|somme|suma|razem|average|"
    r"avg|mean|median|peak|max|min|maximum|minimum|share|percent\w*|\w*schnitt|mittel\w*|anteil|"
    r"moyenne|media|promedio|gemiddeld\w*|hours|hrs|\w*stunden|heures|horas|\w*uren|ore|count|"
    r"head ?count|cover|coverage|on duty|required|needed|anzahl|\w*besetzung|soll|ist|effectifs?|"
    r"aantal|bezetting|antal|difference|differenz|saldo)\b"
)
_KEY = re.compile(
    r"(?:shift |colou?r )?(?:key|keys|legend[ae]?|leyenda|codes?|abbreviations?|zeichenerklarung|"
    r"erlauterung(?:en)?|erklarung|kurzel|abkurzungen|dienstzeiten|schichtzeiten|shift times|"
    r"forklaring|teckenforklaring|codigos|claves?|verklaring)(?: to \w+)?"
)
_UNDECOMPOSED = str.maketrans("łøđıæ", "lodia")


@lru_cache(maxsize=16384)
def folded(text: str) -> str:
    """Lower-case words without accents, punctuation or a unit in brackets."""
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"(?<=.)[(\[].*[)\]]", " ", plain(text[:80]))))


def plain(text: str) -> str:
    """Lower case, without accents."""
    letters = unicodedata.normalize("NFKD", text.casefold()).translate(_UNDECOMPOSED)
    return re.sub(r"[\u0300-\u036f]", "", letters)


@lru_cache(maxsize=4096)
def role_of(heading: str) -> Role | None:
    if heading.startswith("="):
        return None
    words = folded(heading)
    longer = (role for role, pattern in _LONGER_HEADINGS.items() if pattern.match(words))
    return _ROLES.get(words) or next(longer, None)


def is_summary(label: str) -> bool:
    """Whether it heads totals, averages or shares."""
    return _SUMMARY.search(label[:80].lower()) is not None


def is_key_heading(cell: str) -> bool:
    return _KEY.fullmatch(folded(cell)) is not None
