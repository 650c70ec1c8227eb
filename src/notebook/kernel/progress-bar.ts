import { randomUUID } from 'node:crypto';
import { escapeHtml } from '../../exhibit/formats/html';
import type { Progress } from '../../support/task';
import { PROGRESS_MIME, type MimeBundle } from '../format';

export type Publish = (type: string, content: object) => void;

const QUIET_AT_FIRST_MS = 400;
const BETWEEN_UPDATES_MS = 150;

/** The progress bar of one cell. It appears only if the work takes a while, and is removed when the cell ends. */
export class CellProgressBar {
  private readonly transient = { display_id: randomUUID() };
  private due = performance.now() + QUIET_AT_FIRST_MS;
  private state: 'unseen' | 'shown' | 'wiped' = 'unseen';

  constructor(private readonly publish: Publish) {}

  update({ label, fraction }: Progress): void {
    if (this.state === 'wiped' || performance.now() < this.due) return;
    this.due = performance.now() + BETWEEN_UPDATES_MS;
    const text = `${label} ${Math.floor(100 * fraction)} %`;
    this.send({
      'text/html': `<progress max="1" value="${fraction.toFixed(3)}" style="vertical-align:middle"></progress> ${escapeHtml(text)}`,
      'text/plain': text,
    });
    this.state = 'shown';
  }

  wipe(): void {
    if (this.state === 'shown') this.send({ 'text/plain': '' });
    this.state = 'wiped';
  }

  private send(data: MimeBundle): void {
    const type = this.state === 'shown' ? 'update_display_data' : 'display_data';
    this.publish(type, { data: { ...data, [PROGRESS_MIME]: {} }, metadata: {}, transient: this.transient });
  }
}
