from oversight.models.acts import Determination, Inquiry, InquiryMessage, Notice, NoticeFile, NoticeWithdrawal
from oversight.models.indicators import Indicators

__all__ = [
    "Determination",
    "Indicators",
    "Inquiry",
    "InquiryMessage",
    "Notice",
    "NoticeFile",
    "NoticeWithdrawal",
]
