package vocabulary

// Parts of many names.
const (
	wave   = " wave|waves? "
	period = " period|periods|per|prd|pd "
	height = " height|heights|ht|hgt|h "
	freq   = " frequency|frequencies|freq|freqs|frq "
	number = " number|no|nr|num|n "
	events = " occurrence|occurrences|occurence|occurences|observations|obs|records|seastates|samples|events|cases|hours "
)

// names gives the names of each quantity by rank. A column with a name of an earlier rank is preferred.
//
// Commas separate names. In a name, blanks separate words, strokes separate the choices for one word, and a
// question mark makes a word optional. Names are compared without case, blanks or punctuation, so "hm0" also
// stands for "H_m0" and "HM 0". Greek letters are spelled out.
var names = map[Quantity][]string{
	Filler: {
		"the|of|at|in|for|and|a|an|per|by|on|is|as|all|its|with|vs|versus, wave|waves|sea|seas|ocean|water|surface," +
			"value|values|val|data|unit|units|column|col|series|signal|part|component|var|variable," +
			"total|tot|combined|overall|annual|yearly|omni|omnidirectional|spectral|significant|sig|mean|average|avg," +
			"bin|bins|class|classes|interval|intervals|range|band|centre|center|centres|centers|central|mid|midpoint," +
			"measured|meas|observed|obs|model|modelled|modeled|mod|hindcast|forecast|simulated|sim|computed|calculated," +
			"calc|predicted|estimated|est|target|theory|theoretical|fitted|fit|experiment|exp|numerical|nominal|design," +
			"calibrated|cal|corrected|corr|raw|filtered|filt|smoothed|smooth|detrended|incident|undisturbed|input," +
			"buoy|era5|ww3|swan|ndbc|cdip|cmems|nora3|nora10|spotter|waverider|datawell|adcp|radar|offshore|site," +
			"de|del|des|du|la|le|el|der|die|van|di|da|do|l, oleaje|ola|olas|houle|vagues|onda|ondas|seegang|seegangs," +
			"total|combined sea|seas, sea state, sea surface, mid point|value, label|labels|resultant|global," +
			"full scale, fullscale|prototype, msl|swl|mwl|lat|datum|above|true|local|smp|representative|rep",
	},
	Altering: {
		"swell|swells|sw|windsea|wind|ww|windwave|windwaves|partition|primary|secondary|infragravity|ig|reflected," +
			"std|stdev|stddev|sd|sigma|deviation|rms|error|err|uncertainty|ci|confidence|bias|diff|difference|residual," +
			"percentile|quantile|p10|p50|p90|p95|p99|median|anomaly|ratio|squared|sq|sqrt|root|log|log10|ln|db," +
			"normalised|normalized|norm|nondimensional|dimensionless|scaled|threshold|limit|allowable|extreme|highest," +
			"relative|rel|rw, velocity|vel|acceleration|acc|accel|rate|dot|slope|force|moment|load|excitation|drift," +
			"houle primaire|secondaire, mar de? fondo|viento, mer du? vent, dunung|duenung|windsee|deining|donning|vindsjo," +
			"flag|flags|qc|qf|quality|status|valid|width|step|delta|spread|spreading|spr|crest|trough|envelope|double," +
			"cross|co|quad|coherence|noise|natural|resonance|cutoff|separation|individual|steepness|skewness|kurtosis",
	},
	Other: {
		"remark|remarks|comment|comments|note|notes|description|name|source|season|type|condition|marker," +
			"latitude|lat|longitude|lon|long|lng|easting|northing|north|east|west|outx|outy|station|location|position," +
			"temperature|temp|sst|atmp|wtmp|dewp|t2m|humidity|salinity|battery|voltage|ice|rain|precipitation|vis|ptdy," +
			"pressure|press|pres|baro|mslp|tension|strain|gust|gst|wspd|ws|wd|wdir|wsp|u10|v10|w10|d10|uwnd|vwnd|uw," +
			"wind|current|group|phase speed|velocity, wind|current direction|dir, current|cspd|cdir|tide|tidal," +
			"j|flux|cge|pwr, wave power, energy flux, power flux, wavelength|lambda|wavenumber|k, bandwidth|df|dw|domega," +
			"a1|b1|a2|b2|r1|r2|alpha1|alpha2|m0|m1|m2|m4|dspr|dsd|wdw|ss, check factor," +
			"hmax|hmx|hmean|havg|hrms|h10|h110|zmax|vzmx|vcmx|tmax|thmax|t13|th13|t10th|ts|tsig|tc|t110," +
			"mean|average|avg" + wave + "height, significant|sig" + wave + period + "," +
			"shww|shts|mpww|mpts|mdww|mdts|wwh|wwp|wwd|swp|swd|hswell|hsea|hsw|hss|tpw, rao|response spectrum",
	},
	OtherLength: {
		"sensor|instrument|probe|gauge|anemometer|measurement|deployment|mooring|transducer depth|height," +
			"altitude|visibility|distance|draught|draft|beam|breadth|freeboard|lcg|vcg|kg|gm, wave|tank|flume length," +
			"record|segment|window|fft length",
	},
	Lower:   {"from|lower|low|lo|left|start|begin|lb|min|minimum edge|limit|bound|boundary|edges|limits|bounds?"},
	Upper:   {"to|upper|high|hi|right|end|ub|max|maximum edge|limit|bound|boundary|edges|limits|bounds?"},
	Extreme: {"min|minimum|max|maximum"},
	Index: {
		"index|idx|ind|i|id|row|rownames|unnamed|counter|seq|sequence|scan|tick|frame|point|line|rec|recno|burst," +
			"sample|record|case|run|test|state|seastate|cluster|cell|loadcase|lc|scenario|step|serial" + number + "?," +
			"sample|record|case|run|test|state|seastate|cluster|cell|bin id|index, bin" + number,
		"n|no|nr|num|number|samples|count",
	},

	Flag: {"flag|flags|qc|qf|quality|qartod, quality flag|code|control, qc flag"},

	Time: {
		"time|times|t|t1|zeit|temps|tiempo|tempo|tijd|tid|czas|aika|uhrzeit|時間|时间|время|elapsed|tsec|secs|seconds|sec," +
			"elapsed|relative|rel|run|simulation|sample|valid|start|test time, time elapsed",
		"date|dates|datetime|timestamp|datum|fecha|dato|data|yyyymmdd|yyyymmddhh|yyyymmddhhmm|zeitstempel|horodatage|" +
			"mjd|julian|utc|gmt|epoch|posix|unix|unixtime|gps|datenum|clock|stamp," +
			"serial|excel date|time, time of day, iso8601",
		"millis|ms",
	},
	Year:    {"year|years|yr|yy|yyyy|jahr|annee|ano|anno|aa|jaar|ar"},
	Month:   {"month|mon|mo|mm|mth|m|monat|mois|mes"},
	Day:     {"day|dd|dy|d|tag|jour|dia"},
	Hour:    {"hour|hh|hr|h|stunde|heure|hora"},
	Minute:  {"minute|min|mm|mn|mi"},
	Seconds: {"second|seconds|sec|ss|s"},
	SampleRate: {
		"fs|samplerate|sampled, sample|sampling|scan|acquisition|logging|data rate|frequency|freq," +
			"sampled at a? frequency, sampling",
	},
	TimeStep: {"dt|timestep|deltat, sample|sampling|time interval|period|increment"},
	MissingMark: {
		"missing|nodata|fillvalue|undefined|undef|dummy|invalid|exception|null|nan, missing|fill|bad value|values|data," +
			"no data",
	},
	Elevation: {
		"elevation|elevations|elev|elv|el|eta|eta1|eta2|eta3|eta4|eta5|eta6|zeta|sse|fse|ssh|surfelev|auslenkung," +
			"wave1elev|waveelev|etam|elevacion|elevacao|elevazione|denivele|denivellation|hevning|uitwijking|bolgehevning," +
			"wellenauslenkung|wasserspiegelauslenkung|wasserspiegel|oberflachenauslenkung|overflatehevning|水位," +
			"surface|superficie libre, free? surface, water|sea surface",
		"wave|waves|welle|probe|waveprobe|gauge|gage|wg|wp|whm|staff|wl|waterlevel|sealevel|wasserstand|pegel|" +
			"waterstand|waterhoogte|vannstand|niveau|nivel|sonde|sonda|level|ast",
		"heave|hv|z|outz|zdisp|displacement|disp|vertical|vert|up|height|h|hoehe, wave height",
		"y|x|value|values|data|signal|amplitude|amp|channel|chan|ch|sensor|measured",
	},
	Body: {"ship|vessel|hull|body|platform|barge|boat|floater|cog|cg"},

	Frequency: {
		"centre|center|central|band|bin?" + freq +
			", f|fr|fc|fhz|frequenz|frequence|frecuencia|frequentie|frekvens|frequencia|frequenza|频率|周波数|частота," +
			"wellenfrequenz," +
			"omega|om|omg|w|kreisfrequenz|pulsation, angular|ang|circular|radian" + freq,
	},
	Angular: {"omega|om|omg|w|kreisfrequenz|pulsation|somega|eomega|sw, angular|ang|circular|radian" + freq},
	Cyclic:  {"f|fhz|sf|ef|cf|sff"},
	Density: {
		"s|e|sf|sw|ef|cf|sff|somega|eomega|psd|pxx|sxx|szz|snn|see|seta|setaeta|szeta|c11|efth|efth1d|vadens|swden|spec|" +
			"spectra," +
			"spectrum|spektrum|spectre|espectro|density|dens|densite|densidad|dichte|energiedichte|spektraldichte," +
			"densita|densidade|spettro|energia|spektraltetthet|energitetthet|energiedichtheid|variantiedichtheid|" +
			"varianzdichte," +
			"power|energy|variance|var? spectral|spec|spectrum?" + wave + "density|dens, spectral ordinate|estimate," +
			"power|energy|variance|frequency spectrum, energy|energie, sea surface wave variance spectral density",
		"jonswap|pm|piersonmoskowitz|bretschneider|ittc|issc|torsethaugen|ochihubble|tma|welch|periodogram|ordinate",
	},
	Depth: {"water|sea|site|still? depth, wd|dpt|wassertiefe|tiefe|profondeur|profundidad|profundidade|vanndyp|dybde|" +
		"waterdiepte|bathymetry"},

	Height: {
		"hs|hm0|hmo|hsig|hsign|swh|swht|wvht|vhm0|vghs|htsgw|htsgwsfc|wavehs|sigheight|hsignificant|hst," +
			"significant|signif|sign|sig" + wave + height + ", wave height significant|sig," +
			"sea surface wave significant height, significant height of combined wind waves and swell," +
			"signifikante wellenhohe|wellenhoehe, hauteur significative," +
			"altura|altezza de|d? ola|onda? significante|significativa|signif|sig, significante golfhoogte," +
			"signifikant bolgehoyde|bolgehojde|vaghojd, sign|sig wellenhohe|wellenhoehe, 有義波高|有效波高",
		"h13|h3|vavh|hthird",
		"wave?" + height + ", wellenhohe|wellenhoehe|hauteur|altura|altezza|golfhoogte|bolgehoyde|wh|波高",
	},
	Period: {
		"wave?" + "  period|periods|periode|periodo|wellenperiode|golfperiode|bolgeperiode|周期, periodo medio, " +
			"periode moyenne," +
			"mittlere periode|wellenperiode, t|tw|tm|t0|ta|tmean|tavg|tav|mwp|wper, mean|average|avg" + wave + period,
	},
	PeakPeriod: {
		"tp|tpeak|tpk|dpd|pp1d|pwp|vtpk|rtp|perpw|perpwsfc|wavetp|tmodal|peakperiode|tdom|tpp," +
			"dominant? peak|dominant|modal|dom|pk spectral?" + wave + period + ", wave? period peak," +
			"sea surface wave period at variance spectral density maximum, periode de|du? pic," +
			"periodo de|di? pico|picco, piekperiode|topperiode|toppperiode|spitzenperiode|tps|smoothedtp",
	},
	ZeroCrossingPeriod: {
		"tz|tm02|t02|t2|tm2|tmo2|mp2|apd|vtm02|vtza|wavetz|tzero|tzc|tzu," +
			"zero|0 up|down? crossing|cross|x" + wave + "period|periods|per?," +
			"sea surface wave mean period from variance spectral density second frequency moment," +
			"mean wave period based on second moment, sea surface wave zero upcrossing period, nulldurchgangsperiode",
	},
	EnergyPeriod: {
		"te|tm10|tmm10|t0m1|tm0m1|t10|tm1m0|vtm10|tenergy|energieperiode, energy" + wave + period + "," +
			"sea surface wave mean period from variance spectral density inverse frequency moment",
	},
	MeanPeriod: {
		"tm01|t01|t1|tmo1|mp1|vtm01, mean wave period based on first moment," +
			"sea surface wave mean period from variance spectral density first frequency moment",
	},
	PeakFrequency: {"fp|fpeak|omegap|wp, peak|modal|dominant" + wave + freq},
	Weight: {
		"weight|weights|weighting|wt|wgt|probability|probabilities|prob|proba|likelihood|share|fraction|frac," +
			"proportion|prop|percent|percentage|pct|perc|occurrence|occurrences|occurence|occurences|occ|occur," +
			"duration|exposure|haufigkeit|haeufigkeit|wahrscheinlichkeit|anteil|probabilite|probabilidad," +
			"probabilidade|probabilita|porcentaje|pourcentage|prozent|prosent|sannsynlighet|kans|gewicht|poids|peso|dauer|" +
			"duree," +
			"joint probability|prob, relative|rel" + freq + ", relative|rel probability|occurrence|weight," +
			"percent|percentage|pct|fraction|share|proportion of? the? time, time percent|percentage|fraction|share, of time",
		"count|counts|cnt|nobs|observations|entries|hits|events|anzahl|nombre|aantal|antall|size|days," + number + " of?" +
			events,
		"n|p|w|f|no|nr|num|number|hours|hrs|obs|records|pdf|frequence|frecuencia," + freq,
	},
	Cumulative:   {"cumulative|cumulated|cumul|cum|accumulated|accum|cdf|exceedance|exceedence|exceeded|nonexceedance"},
	Shape:        {"gamma|peakedness, peak enhancement|shape factor|parameter?"},
	ReturnPeriod: {"return|recurrence period|interval, rp|ari"},

	Direction: {
		"heading|headings|hdg|head|direction|directions|dir|dirn|angle|ang|beta|mu|chi|theta|incidence|richtung," +
			"direccion|direcao|direzione|retning|richting|wellenrichtung|begegnungswinkel|cap|rumbo|thq|sector|dmd|dpk|pwd," +
			"relative|rel" + wave + "heading|direction|dir|angle, mwd|dp|dm|mdir|pdir|vmdr|dirp|dirm|wavedp," +
			"peak|mean|dominant" + wave + "direction|dir",
	},
	Speed: {
		"forward|fwd|ship|vessel|service|advance? speed|spd, forward|ship|vessel velocity, vs|vship|v0|u0|sog|stw|knots," +
			"geschwindigkeit|vitesse|velocidad|velocidade|snelheid|hastighet|fart",
		"u|v|velocity|vel",
	},
	Froude:    {"fn|fr|frl, froude number|no?"},
	Length:    {"length|lpp|lbp|lwl, length between perpendiculars"},
	Encounter: {"encounter|encountered|enc|we|fe|omegae|wenc|fenc"},
	Mode:      {"mode|dof|motion|response, degree of freedom"},
	Surge:     {"surge|cavalement|langsschwingung|schrikken|jag, eta|xi|rao|dof|mode 1"},
	Sway:      {"sway|embardee|verzetten|svai, eta|xi|rao|dof|mode 2"},
	Heave:     {"heave|tauchen|pilonnement|dompen|hiv|arfada, eta|xi|rao|dof|mode 3"},
	Roll:      {"roll|rollen|roulis|slingeren|rull, eta|xi|rao|dof|mode 4"},
	Pitch:     {"pitch|stampfen|tangage|stampen|cabeceo, eta|xi|rao|dof|mode 5"},
	Yaw:       {"yaw|gieren|lacet|guinada, eta|xi|rao|dof|mode 6"},
	Amplitude: {"amplitude|amplitudes|amplitud|ampl|amp|modulus|module|betrag|mod|magnitude|magn|mag|abs|gain|a",
		"rao|raos|tf, transfer function"},
	Phase:     {"phase|phases|fase|phi|phas|pha|phs|ph|arg|argument|eps|epsilon, phase angle|shift|lead, lead"},
	Lag:       {"lag|lags|lagging|delay"},
	Real:      {"real|re"},
	Imaginary: {"imaginary|imag|im"},
}
