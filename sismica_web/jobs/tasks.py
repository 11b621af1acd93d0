from celery import Task
from django.apps import apps

from sismica_web.celery import app


@app.task(name="sismica.execute_job", bind=True)
def execute_job(task: Task, model_label: str, job_id: str) -> None:
    apps.get_model(model_label).execute(job_id, worker=task.request.hostname)
