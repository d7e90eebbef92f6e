// Lays out the blocks that configurator/output/report builds. Every word arrives as JSON and stays text.
#let doc = json(bytes(sys.inputs.document))
#let colours = doc.colours.pairs().map(((name, value)) => (name, rgb(value))).to-dict()
#let (ink, muted, faint, accent) = (colours.ink, colours.muted, colours.faint, colours.accent)
#let tones = (error: rgb("#c62828"), warning: rgb("#a86400"), note: muted, pass: rgb("#1b7f43"))
#let margin = (x: 17mm, y: 18mm)
#let fonts = ("Noto Sans", "DejaVu Sans", "Droid Sans Fallback")

#set document(title: doc.title, author: doc.author, date: datetime(..doc.date))
#set text(font: fonts, size: 8.6pt, fill: ink, lang: doc.language.split("_").first(), hyphenate: false)
// Long words alone are parted, so never an order code. English has none that a column could not hold.
#show: body => if doc.language == "en" { body } else {
  show regex("\p{L}\p{Ll}{9,}"): set text(hyphenate: true)
  body
}
#show "≠": set text(font: "DejaVu Sans") // Noto Sans builds it from = and a slash, which it misplaces
#set smartquote(enabled: false)
#set par(leading: 0.55em, spacing: 0.8em)
#set page(
  paper: doc.paper,
  margin: margin,
  header: context if counter(page).get().first() > 1 {
    set text(size: 7.5pt, fill: muted)
    grid(columns: (1fr, auto), column-gutter: 8pt, doc.running, doc.verdict)
  },
  footer: context {
    set text(size: 7.5pt, fill: muted)
    grid(columns: (1fr, auto), doc.footer, counter(page).display(both: true,
      (n, all) => doc.words.page.replace("{page}", str(n)).replace("{pages}", str(all))))
  },
)
#show heading.where(level: 1): it => block(above: 16pt, below: 8pt, sticky: true, width: 100%,
  stroke: (bottom: 0.8pt + accent), inset: (bottom: 4pt), text(size: 12pt, fill: accent, it.body))
#show heading.where(level: 2): it => block(above: 11pt, below: 5pt, sticky: true, text(size: 9.2pt, it.body))

#let colour(value) = if value == none { none } else if value in colours { colours.at(value) } else { rgb(value) }

// A drawing: marks in pixels, scaled to the width there is.
#let drawing(b) = layout(room => {
  let k = room.width / b.width
  let at(p) = (p.at(0) * k, p.at(1) * k)
  let pen(m, dashed: false) = if m.ink != none {
    (paint: colour(m.ink), thickness: m.width * k, join: "round", dash: if dashed { "dashed" } else { "solid" })
  }
  block(width: room.width, height: b.height * k, breakable: false, {
    if "picture" in b { place(image(bytes(b.picture), format: "svg", width: room.width, alt: doc.words.picture)) }
    for m in b.marks {
      if m.type == "Line" or m.type == "Shape" {
        let way = (curve.move(at(m.points.first())), ..m.points.slice(1).map(p => curve.line(at(p))))
        if m.type == "Line" { place(curve(stroke: pen(m, dashed: m.dashed), ..way)) }
        else { place(curve(stroke: pen(m), fill: colour(m.fill), ..way, curve.close(mode: "straight"))) }
      } else if m.type == "Disc" {
        let (x, y) = at(m.centre)
        let r = m.radius * k
        place(dx: x - r, dy: y - r, circle(radius: r, fill: colour(m.fill), stroke: pen(m)))
      } else {
        let (x, y) = at(m.at)
        let side = (left: left, centre: center, right: right).at(m.align)
        let words = text(size: doc.font_px * k, fill: colour(m.ink), weight: if m.bold { 700 } else { 400 }, m.text)
        let body = box(width: 400pt, height: 20pt, align(side + horizon, words))
        let dx = (left: 0pt, centre: 200pt, right: 400pt).at(m.align)
        place(dx: x - dx, dy: y - 10pt, if m.upright { rotate(-90deg, body) } else { body })
      }
    }
  })
})

#let rows(b) = {
  let last = b.heads.len() - 1
  let cell(row, i, value) = {
    let tone = if "tones" in b { b.tones.at(row) }
    if tone != none and i == b.toned { text(fill: tones.at(tone), weight: 700, value) } else { value }
  }
  // A column without width ties the first three rows of a long table together, and the last three.
  let count = b.rows.len()
  let is-long = count > 10
  let tie(row) = if is-long and row in (0, count - 3) { (table.cell(rowspan: 3, breakable: false, inset: 0pt, none),) }
    else if is-long and (row < 3 or row > count - 3) { () } else { (table.cell(inset: 0pt, none),) }
  set text(size: 8pt)
  block(breakable: is-long, table(
    columns: (..range(last + 1).map(i => if i in b.wide { b.wide.filter(n => n == i).len() * 1fr } else { auto }), 0pt),
    align: (..b.numeric.map(n => if n { right } else { left }), left),
    stroke: (x, y) => (bottom: if y == 0 { 0.6pt + muted } else { 0.4pt + faint }),
    inset: (x: if last < 8 and "tight" not in b { 7pt } else { 4.5pt }, y: 3.2pt),
    table.header(..b.heads.map(h => text(fill: muted, weight: 700, size: 7.4pt, h)), table.cell(inset: 0pt, none)),
    ..b.rows.enumerate().map(((r, row)) => row.enumerate().map(((i, value)) => cell(r, i, value)) + tie(r)).flatten(),
  ))
}

#let pairs(b) = block(above: 8pt, below: 9pt, breakable: b.rows.len() > 16, grid(
  columns: (b.label_width * 1%, 1fr) * b.across, column-gutter: 9pt, row-gutter: 5pt,
  ..b.rows.map(((name, value)) => (text(fill: muted, name), value)).flatten(),
))

#let formula(t) = {
  let kind = t.first()
  if kind == "num" { return $#t.at(1)$ }
  if kind == "sym" {
    let base = math.italic(t.at(1))
    return if t.at(2) == "" { $#base$ } else { math.attach(base, b: math.upright(t.at(2))) }
  }
  let p = t.slice(1).map(formula)
  let (a, b) = (p.first(), p.last())
  if kind == "+" { $#a + #b$ } else if kind == "-" { $#a - #b$ } else if kind == "*" { $#a dot #b$ }
  else if kind == "/" { math.frac(math.display(a), math.display(b)) } else if kind == "^" { math.attach(a, tr: b) }
  else if kind == "()" { $lr((#a))$ } else if kind == "abs" { math.abs(a) }
  else if kind == "sqrt" { math.sqrt(a) } else if kind == "cbrt" { math.root($3$, a) }
  else { $#math.op(kind) lr((#p.join($;$)))$ }
}

// A formula that is too long for a line, with slashes for its fractions. It may break at each term of a sum.
#let flowing(t) = {
  let kind = t.first()
  let held(t) = if t.first() in ("+", "-") { [(#flowing(t))] } else { flowing(t) }
  if kind in ("+", "-") { [#flowing(t.at(1)) #if kind == "+" { $+$ } else { $-$ }~#flowing(t.at(2))] }
  else if kind == "sqrt" { [√\[#flowing(t.at(1))\]] }
  else if kind == "()" { [(#flowing(t.at(1)))] }
  else if kind == "abs" { [|#flowing(t.at(1))|] }
  else if kind == "/" and t.slice(1).any(part => part.first() in ("+", "-")) {
    let below = t.at(2)
    [#held(t.at(1))~/~#if below.first() in ("num", "sym") { flowing(below) } else { [(#flowing(below))] }]
  } else { box($display(#formula(t))$) }
}

#let step-rows(steps) = table(
  columns: (25%, 1fr, 16%), align: horizon, inset: (x: 3pt, y: 3.6pt), stroke: (bottom: 0.4pt + faint, rest: none),
  ..steps.map(s => (
    text(size: 7.8pt, s.label),
    layout(room => {
      set text(size: 9.4pt, top-edge: "bounds", bottom-edge: "bounds")
      formula(s.symbol)
      for tree in s.forms {
        let part = box($= display(#formula(tree))$)
        let wide = measure(text(size: 9.4pt, part)).width // the size that is set above does not reach `measure`
        [ ]
        if wide <= room.width { part }
        else if tree.first() in ("+", "-", "/", "sqrt", "abs") { [$=$~#flowing(tree)] }
        else { box(scale(room.width / wide * 99%, reflow: true, box(width: wide + 1pt, part))) }
      }
      [ ]
      box[$=$ #text(size: 8.2pt, weight: 700, s.value)]
    }),
    text(size: 7pt, fill: muted)[#text(fill: if s.estimated { tones.warning } else { muted }, s.origin)#if s.source != "" [\ #s.source]],
  )).flatten(),
)

// The first two steps stay with the next, so that a heading never ends a page with a single line below it.
#let steps(b) = if b.steps.len() <= 3 { block(breakable: false, step-rows(b.steps)) } else {
  block(breakable: false, sticky: true, below: 0pt, step-rows(b.steps.slice(0, 2)))
  block(above: 0pt, step-rows(b.steps.slice(2)))
}

#let findings(b) = grid(
  columns: (auto, 1fr), column-gutter: 7pt, row-gutter: 6pt,
  ..b.rows.map(((tone, word, message)) => (text(fill: tones.at(tone), weight: 700, word), message)).flatten(),
)

#let title(b) = grid(
  columns: (1fr, auto), column-gutter: 12pt, align: (left + top, right + top),
  [#text(size: 8pt, fill: muted, tracking: 0.6pt, upper(b.kicker)) #v(-1pt)
   #par(leading: 0.4em, text(size: if b.text.len() > 60 { 13pt } else { 19pt }, weight: 700, b.text))],
  if b.logo != none { image(bytes(b.logo), format: "svg", width: 42mm, alt: doc.words.logo) },
)

#let verdict(b) = {
  let tone = tones.at(b.tone)
  block(width: 100%, fill: tone.lighten(92%), stroke: (left: 3pt + tone), inset: 9pt, grid(
    columns: (auto, 1fr), column-gutter: 14pt, align: horizon,
    text(size: 16pt, weight: 700, fill: tone, b.word), b.text,
  ))
}

#let signatures(b) = {
  v(1fr)
  block(breakable: false, inset: (top: 18pt), grid(
    columns: b.items.map(_ => 1fr), column-gutter: 24pt, stroke: (top: 0.5pt + muted), inset: (top: 5pt),
    ..b.items.map(name => text(size: 7.5pt, fill: muted, name)),
  ))
}

#let small(words) = par(text(size: 7.5pt, fill: muted, words))
#let captioned(b) = if "caption" in b { block(breakable: false, { drawing(b); small(b.caption) }) } else { drawing(b) }

#let caution(b) = block(width: 100%, fill: tones.warning.lighten(92%), stroke: (left: 3pt + tones.warning), inset: 6pt,
  text(size: 8pt, b.items.join(linebreak())))

#let title-block(b) = {
  let fields = b.fields
  let cell((name, value), span: 1, size: 8pt) = grid.cell(colspan: span,
    [#text(size: 6.5pt, fill: muted, name)\ #text(size: size, weight: if size > 8pt { 700 } else { 400 }, value)])
  set par(leading: 0.4em)
  v(1fr)
  block(breakable: false, above: 8pt, grid(
    columns: (1fr,) * 6, stroke: 0.6pt + ink, inset: 4pt,
    cell(fields.first(), span: 4, size: 10pt), cell(fields.at(1), span: 2),
    cell(fields.at(2), span: 2), ..fields.slice(3, 7).map(cell), ..fields.slice(7).map(field => cell(field, span: 3)),
  ))
}

#let kinds = (
  title-block: title-block, caution: caution, notes: b => text(size: 7.5pt, enum(..b.items)),
  conditions: b => text(size: 7.5pt, { block(sticky: true, below: 0.55em, strong(b.title)); list(..b.items) }),
  signatures: signatures,
  title: title, verdict: verdict, drawing: captioned, table: rows, pairs: pairs, steps: steps, findings: findings,
  section: b => heading(level: 1, b.text),
  heading: b => heading(level: 2, b.text),
  text: b => par(b.text),
  small: b => small(b.text),
  list: b => block(breakable: b.items.len() > 8, if b.numbered { enum(..b.items) } else { list(..b.items) }),
)
#let is-heading(b) = b.kind in ("section", "heading")

// Words between a heading and what they introduce stay with both.
#let shown(blocks) = for (n, b) in blocks.enumerate() {
  let follows-heading = n > 0 and is-heading(blocks.at(n - 1))
  let next = if n + 1 < blocks.len() { blocks.at(n + 1).kind }
  let introduces = follows-heading and (b.kind in ("small", "text") or b.kind == "pairs" and next == "drawing")
  if introduces { block(sticky: true, kinds.at(b.kind)(b)) } else { kinds.at(b.kind)(b) }
}

// The blocks from one forced page break to the next, set so that their last page is never nearly empty.
// If they are a little too long for one page, they are made smaller. Otherwise the last of them stay together.
#let run(blocks) = context {
  let width = page.width - 2 * margin.x
  let room = page.height - 2 * margin.y - 1pt
  let height(part, share: 1) = share * measure(block(width: width / share, shown(part))).height
  let share = if blocks.len() <= 24 { (1, 0.96, 0.92, 0.88, 0.84).find(share => height(blocks, share: share) <= room) }
  if share == 1 { return shown(blocks) }
  if share != none {
    let whole = block(width: width / share, height: room / share, shown(blocks))
    return scale(share * 100%, origin: top + left, reflow: true, whole)
  }
  let start = blocks.len()
  let held = 0pt
  while start > 0 and (held < 0.28 * room or is-heading(blocks.at(start - 1))) {
    held = height(blocks.slice(start - 1))
    if held > 0.7 * room { break }
    start -= 1
  }
  shown(blocks.slice(0, start))
  if start < blocks.len() {
    let above = (section: 16pt, heading: 11pt).at(blocks.at(start).kind, default: 0.8em)
    block(breakable: false, width: 100%, above: above, shown(blocks.slice(start)))
  }
}

#let runs = doc.blocks.map(b => if b.kind == "page" { none } else { b }).split(none)
#runs.filter(blocks => blocks != ()).map(run).join(pagebreak(weak: true))

#if sys.inputs.design != "" { pdf.attach("design.rail", bytes(sys.inputs.design), relationship: "source", mime-type: "application/toml",
  description: doc.words.attachment) }
