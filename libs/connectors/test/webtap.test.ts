import { expect, test } from "vitest";
import { tapOfSite } from "../src/webtap/definition.ts";
import { Links } from "../src/webtap/links.ts";
import { mapHtml } from "../src/webtap/map-html.ts";

const links = new Links(new URL("https://shop.test/a/page?p=1"), {
  prefix: "/T/",
  isMapped: ({ hostname }) => hostname === "shop.test",
  mapImages: true,
  mapJavascript: true,
});

// ~ stands for the mapped site.
test.each([
  ["<A HREF=b?x=1&amp;y=2#top>", '<a href="~/a/b?x=1&amp;y=2#top">'],
  ["<a href='../../../b'>", '<a href="~/b">'],
  ['<a href="?q=&euro;">', '<a href="~/a/page?q=&#8364;">'],
  ['<a href="//shop.test:8443/">', '<a href="/T/https/shop.test:8443/">'],
  ['<a href="//other.test/b">', '<a href="https://other.test/b">'],
  ["<a href=#top><a href=mailto:a@shop.test>", "<a href=#top><a href=mailto:a@shop.test>"],
  [`<a title='"><b>' href=/>`, '<a title="&quot;&gt;&lt;b&gt;" href="~/">'],
  ["<p><a href=/b>one<p>two", '<p><a href="~/b">one<p>two'],
  ["<base href=/c/><a href=d>", '<base href="~/c/"><a href="~/c/d">'],
  ["<table><form method=post><tr>", '<table><form method="post" action="~/a/page?p=1"><tr>'],
  ["<frameset><frame src=/f></frameset>", '<frameset><frame src="~/f"></frameset>'],
  ['<img srcset="/a,b.png 1x, /c.png 2x">', '<img srcset="~/a,b.png 1x, ~/c.png 2x">'],
  [`<meta http-equiv=Refresh content="0;URL='/b'">`, '<meta http-equiv="Refresh" content="0; url=~/b">'],
  ["<meta http-equiv=Content-Security-Policy content=x><p>", "<p>"],
  ["<link href=/s.css integrity=x>", '<link href="~/s.css">'],
  [
    "<style>@import '/s'; p{top:URL( i.png)}</style>",
    `<style>@import '~/s'; p{top:URL( "~/a/i.png")}</style>`,
  ],
  ["<svg><use href=/i#a /><g/></svg>", '<svg><use href="~/i#a" /><g/></svg>'],
  ["<!-- <a href=/b> --><textarea><a href=/b>", "<!-- <a href=/b> --><textarea><a href=/b>"],
  [
    '<script>x.open("GET", "/b"); s.split("/")</script>',
    '<script>x.open("GET", "~/b"); s.split("/")</script>',
  ],
  ["<script>f('https://shop.test/' + id)</script>", "<script>f('~/' + id)</script>"],
  ["<script>f('https://shop.test.other/')</script>", "<script>f('https://shop.test.other/')</script>"],
])("maps %s", (html, wanted) => {
  const mapped = mapHtml(html, links).replace(/<base href="[^"]*">/, "");
  expect(mapped.replaceAll("/T/https/shop.test/", "~/")).toBe(wanted);
});

test("the page's own address becomes its base, after the doctype", () => {
  expect(mapHtml("<!DOCTYPE html><html><head><title>x</title>", links)).toBe(
    '<!DOCTYPE html><html><head><base href="/T/https/shop.test/a/page?p=1"><title>x</title>',
  );
});

test.each([
  ["https://shop.test/", true],
  ["http://images.shop.test/", true],
  ["https://shop.test:8443/", false],
  ["https://workshop.test/", false],
  ["https://shop.test.other/", false],
  ["ftp://shop.test/", false],
])("a visit that began at www.shop.test may reach %s: %s", (url, allowed) => {
  expect(tapOfSite("", new URL("http://www.shop.test")).allows(new URL(url))).toBe(allowed);
});
