# Twenty values for each slot of responses.yml that takes keys. Model-labelled.
device: {lampe: Lampe, fernseher: Fernseher, radio: Radio, rollos: Rollos, heizung: Heizung, ofen: Ofen,
  thermostat: Thermostat, alte_stehlampe: alte Stehlampe, drucker: Drucker, waschmaschine: Waschmaschine,
  handy: Handy, lichter: Lichter, ventilator: Ventilator, steckdose: Steckdose, tablet: Tablet,
  kuehlschrank: Kühlschrank, kleiner_lautsprecher: kleiner Lautsprecher, kamera: Kamera, garagentor: Garagentor,
  jalousien: Jalousien}
room: {kueche: Küche, bad: Bad, flur: Flur, balkon: Balkon, terrasse: Terrasse, keller: Keller, garage: Garage,
  buero: Büro, garten: Garten, wohnzimmer: Wohnzimmer, dachboden: Dachboden, diele: Diele, werkstatt: Werkstatt,
  schlafzimmer: Schlafzimmer, hof: Hof, veranda: Veranda, toilette: Toilette, sauna: Sauna, treppenhaus: Treppenhaus,
  schuppen: Schuppen}
item: {brief: Brief, nachricht: Nachricht, paket: Paket, termin: Termin, rechnung: Rechnung, foto: Foto,
  vertrag: Vertrag, datei: Datei, dokument: Dokument, anruf: Anruf, aufgabe: Aufgabe, ticket: Ticket,
  bericht: Bericht, notiz: Notiz, konto: Konto, gutschein: Gutschein, bewertung: Bewertung, video: Video,
  kommentar: Kommentar, einladung: Einladung}
user: {anna: Anna, peter: Peter, maria: Maria, lukas: Lukas, frau_yilmaz: Frau Yilmaz, herr_weber: Herr Weber,
  sabine: Sabine, jonas: Jonas, eva: Eva, tim: Tim, laura: Laura, paul: Paul, nina: Nina, felix: Felix, lena: Lena,
  max: Max, julia: Julia, david: David, frau_berger: Frau Berger, herr_braun: Herr Braun}
other: {anna: Anna, peter: Peter, maria: Maria, lukas: Lukas, frau_yilmaz: Frau Yilmaz, herr_weber: Herr Weber,
  sabine: Sabine, jonas: Jonas, eva: Eva, tim: Tim, laura: Laura, paul: Paul, nina: Nina, felix: Felix, lena: Lena,
  max: Max, julia: Julia, david: David, frau_berger: Frau Berger, herr_braun: Herr Braun}
sender: {nobody: null, peter: Peter, maria: Maria, lukas: Lukas, frau_yilmaz: Frau Yilmaz, herr_weber: Herr Weber,
  sabine: Sabine, jonas: Jonas, eva: Eva, tim: Tim, laura: Laura, paul: Paul, nina: Nina, felix: Felix, lena: Lena,
  max: Max, julia: Julia, david: David, frau_berger: Frau Berger, herr_braun: Herr Braun}
place: {berlin: Berlin, schweiz: Schweiz, tuerkei: Türkei, irak: Irak, niederlande: Niederlande,
  oesterreich: Österreich, ruegen: Rügen, sylt: Sylt, koeln: Köln, ukraine: Ukraine, frankreich: Frankreich, usa: USA,
  slowakei: Slowakei, iran: Iran, hamburg: Hamburg, polen: Polen, italien: Italien, mallorca: Mallorca,
  bayern: Bayern, libanon: Libanon}
origin: {nowhere: null, schweiz: Schweiz, tuerkei: Türkei, irak: Irak, niederlande: Niederlande,
  oesterreich: Österreich, ruegen: Rügen, sylt: Sylt, koeln: Köln, ukraine: Ukraine, frankreich: Frankreich, usa: USA,
  slowakei: Slowakei, iran: Iran, hamburg: Hamburg, polen: Polen, italien: Italien, mallorca: Mallorca,
  bayern: Bayern, libanon: Libanon}
town: [Ulm, Bonn, Kiel, Essen, Mainz, Trier, Jena, Gera, Fulda, Kassel, Bremen, Dresden, Leipzig, Erfurt, Passau,
  Aachen, Rostock, Potsdam, Weimar, Hannover]
street: {goethestrasse: Goethestraße, birkenweg: Birkenweg, marktplatz: Marktplatz, lindenallee: Lindenallee,
  hauptstrasse: Hauptstraße, amselweg: Amselweg, bahnhofstrasse: Bahnhofstraße, rathausplatz: Rathausplatz,
  muehlgasse: Mühlgasse, stadtring: Stadtring, schillerstrasse: Schillerstraße, uferweg: Uferweg,
  parkallee: Parkallee, kirchgasse: Kirchgasse, domplatz: Domplatz, ringstrasse: Ringstraße, waldweg: Waldweg,
  kaiserdamm: Kaiserdamm, gartenstrasse: Gartenstraße, schulweg: Schulweg}
colour: {rot: rot, blau: blau, gruen: grün, gelb: gelb, schwarz: schwarz, weiss: weiß, grau: grau, braun: braun,
  lila: lila, rosa: rosa, dunkel: dunkel, hell: hell, bunt: bunt, golden: golden, silbern: silbern, violett: violett,
  klein: klein, gross: groß, teuer: teuer, hoch: hoch}
rank: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
day: {day1: 2027-01-01, day2: 2027-01-19, day3: 2027-02-06, day4: 2027-02-24, day5: 2027-03-14, day6: 2027-04-01,
  day7: 2027-04-19, day8: 2027-05-07, day9: 2027-05-25, day10: 2027-06-12, day11: 2027-06-30, day12: 2027-07-18,
  day13: 2027-08-05, day14: 2027-08-23, day15: 2027-09-10, day16: 2027-09-28, day17: 2027-10-16, day18: 2027-11-03,
  day19: 2027-11-21, day20: 2027-12-09}
time: {time1: 01:00, time2: 02:25, time3: 03:50, time4: 04:15, time5: 05:40, time6: 06:05, time7: 07:30, time8: 08:55,
  time9: 09:20, time10: 10:45, time11: 11:10, time12: 12:35, time13: 13:00, time14: 14:25, time15: 15:50,
  time16: 16:15, time17: 17:40, time18: 18:05, time19: 19:30, time20: 20:55}
price: [0, 0.5, 0.99, 1, 1.5, 2, 4.90, 4.99, 5, 9.95, 10, 12.5, 19.99, 20, 99, 100, 999.99, 1000, 1250.5, 25000]
