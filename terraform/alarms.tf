resource "aws_sns_topic" "alarms" {
  name = "${var.name}-alarms"
}

resource "aws_sns_topic_subscription" "email" {
  count     = var.alarm_email == null ? 0 : 1
  topic_arn = aws_sns_topic.alarms.arn
  protocol  = "email"
  endpoint  = var.alarm_email
}

resource "aws_cloudwatch_metric_alarm" "alarm" {
  for_each = {
    runs-failed    = { namespace = "AWS/States", metric = "ExecutionsFailed", dimensions = tomap({ StateMachineArn = local.state_machine_arn }) }
    runs-timed-out = { namespace = "AWS/States", metric = "ExecutionsTimedOut", dimensions = tomap({ StateMachineArn = local.state_machine_arn }) }
    events-lost    = { namespace = "AWS/SQS", metric = "ApproximateNumberOfMessagesVisible", dimensions = tomap({ QueueName = aws_sqs_queue.dead_letters.name }) }
  }

  alarm_name          = "${var.name}-${each.key}"
  namespace           = each.value.namespace
  metric_name         = each.value.metric
  dimensions          = each.value.dimensions
  statistic           = "Sum"
  period              = 300
  evaluation_periods  = 1
  comparison_operator = "GreaterThanThreshold"
  threshold           = 0
  treat_missing_data  = "notBreaching"
  alarm_actions       = [aws_sns_topic.alarms.arn]
}
