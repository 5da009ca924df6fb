"""Downloads in the layouts that Canvas's and Moodle's exporters write, for a class of samples."""

CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Quiz (11),Homework 1 (12),Current Score
,,,,,,Manual Posting,
    Points Possible,,,,,5.00,20.00,(read only)
"One, Sample",501,0001,one,Soils,4.00,,80.00
"Two, Sample",502,0002,two,Soils,3.50,EX,70.00
"Three, Sample",503,0003,three,Soils,,7.00,
"Student, Test",599,,8f2a,Soils,,,
"""

MOODLE = """\
Identifier,"Full name","Email address",Status,Grade,"Maximum Grade","Grade can be changed",\
"Last modified (submission)","Online text","Last modified (grade)","Feedback comments"
"Participant 71","Sample One",one@uni.example,"Submitted for grading",,100.00,Yes,\
"Monday, 2 March 2026, 9:05 AM",=1+1,-,
"Participant 72","Sample Two",two@uni.example,"Submitted for grading",,100.00,Yes,\
"Monday, 2 March 2026, 9:15 AM",,-,
"Participant 73","Sample Three",three@uni.example,"No submission",,100.00,Yes,-,,-,
"""

MOODLE_IN_GERMAN = """\
ID,"Vollständiger Name",Matrikelnummer,Status,Bewertung,Bestwertung,\
"Bewertung kann geändert werden","Zuletzt geändert (Abgabe)","Zuletzt geändert (Bewertung)"
Teilnehmer/in71,"Sample One",0001,"Zur Bewertung abgegeben",,"30,00",Ja,-,-
Teilnehmer/in72,"Sample Two",0002,"Zur Bewertung abgegeben","12,50","30,00",Ja,-,-
Teilnehmer/in73,"Sample Three",0003,"Keine Abgabe",,"30,00",Ja,-,-
"""
