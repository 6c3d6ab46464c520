Tests:
  Front vowels:
    ev+N+Pl+Nom: evler
    ev+N+Pl+Loc: evlerde
    göz+N+Sg+Acc: gözü
    göz+N+Pl+Acc: gözleri
  Back vowels:
    okul+N+Sg+Acc: okulu
    araba+N+Sg+Dat: arabaya
  Final stops:
    kitap+N+Sg+Acc: [kitabı, ~kitapı]
    kitap+N+Sg+Loc: kitapta
    köpek+N+Sg+Dat: köpeğe
