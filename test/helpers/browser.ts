import { chromium, type Locator } from 'playwright-core';
import { expect, vi } from 'vitest';

export const launchBrowser = () =>
  chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });

/**
 * Repeats assertions on a page until they hold. Vega draws a chart, and JupyterLab even plain text,
 * some frames after the cell has ended, so a single read may come too early.
 */
export const eventually = (assertions: () => Promise<void>) =>
  vi.waitFor(assertions, { timeout: 60_000, interval: 50 });

export const expectText = (element: Locator, pattern: RegExp | string) =>
  eventually(async () => expect(await element.innerText()).toMatch(pattern));

export const expectCount = (elements: Locator, count: number) =>
  eventually(async () => expect(await elements.count()).toBe(count));
