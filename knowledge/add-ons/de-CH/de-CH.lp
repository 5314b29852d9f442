[noun-phrase]
precede sign-before-the-figure: dep.pos = written-noun < dep.pos = cardinal
  e.g. Für rund CHF 20. (f / CHF.n :preposition "für" :quant 20 :quant-mod (r / rund.adv))
