import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { notify, useNotice } from '../../store/notices.ts';
import { IconButton } from '../controls/icon-button.tsx';

export function NoticeBanner(): ReactElement | null {
  const notice = useNotice((state) => state.notice);
  if (!notice) return null;
  const isError = notice.kind === 'error';
  return (
    <div className="notice card" data-kind={notice.kind} role={isError ? 'alert' : 'status'}>
      {isError && <CircleAlert className="bad" />}
      {notice.kind === 'warning' && <TriangleAlert className="warning" />}
      {notice.kind === 'news' && <Info className="muted" />}
      <div tabIndex={0}>
        <strong>{notice.title}</strong>
        {notice.lines.map((line, k) => (
          <p key={k}>{line}</p>
        ))}
      </div>
      {notice.action && (
        <button className="button" onClick={notice.action.run}>
          {notice.action.label}
        </button>
      )}
      <IconButton icon={X} label="Dismiss" onClick={() => notify(null)} />
    </div>
  );
}
