package validation

func h22Records(l *ledger, cases []h22Case) {}
